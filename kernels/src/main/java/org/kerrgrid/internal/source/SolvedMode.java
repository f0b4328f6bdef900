package org.kerrgrid.internal.source;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.WideComplex;

/**
 * One solved mode. What its {@link Request} did not ask for is empty.
 *
 * @param allWaves those of its own harmonic, then of each requested field; empty if the mode is static
 * @param elements of Ĝ: the diagonal one, then one for each requested field
 * @param places the index of each requested field in those lists
 * @param zoned the diagonal element with each pairing of {@link Zones}, the true one first
 */
public record SolvedMode(
        HarmonicIndex harmonic,
        double omega,
        double lambda,
        List<Waves> allWaves,
        List<Element> elements,
        Map<FieldHarmonic, Integer> places,
        List<Element> zoned,
        int firstDegree,
        List<Double> couplings) {

    /**
     * The radiation through one boundary.
     *
     * @param efficiency the energy flux per |Z|²
     * @param scale the size of the terms that were summed into Z, to which its error is proportional
     */
    public record Wave(double re, double im, double efficiency, double scale) {
        public Complex z() {
            return new Complex(re, im);
        }

        public double flux() {
            return efficiency * square();
        }

        /** |Z|. */
        public double size() {
            return Math.sqrt(square());
        }

        /** The size to which the error of the flux is proportional. */
        public double fluxScale() {
            return 2 * Math.abs(efficiency) * size() * scale;
        }

        private double square() {
            return re * re + im * im;
        }
    }

    public record Waves(Wave infinity, Wave horizon) {}

    /**
     * An element of Ĝ with all its digits, since sums of them cancel.
     *
     * @param slopeRe of ∂Ĝ/∂ω; zero unless requested
     * @param scale the size to which the error of the element is proportional
     */
    public record Element(DD re, DD im, DD slopeRe, DD slopeIm, double scale) {
        public Complex value() {
            return new Complex(re.hi(), im.hi());
        }

        public WideComplex exact() {
            return new WideComplex(re, im);
        }

        /** The absolute value. */
        public double size() {
            return Math.sqrt(re.hi() * re.hi() + im.hi() * im.hi());
        }

        public Complex slope() {
            return new Complex(slopeRe.hi(), slopeIm.hi());
        }
    }

    /** The element of a field that was requested. */
    public Element element(FieldHarmonic field) {
        return elements.get(Objects.requireNonNull(places.get(field), "this field was not requested"));
    }

    /** The waves of a field harmonic that was requested, at the frequency of this mode, which must not be static. */
    public Waves waves(FieldHarmonic field) {
        return allWaves.get(Objects.requireNonNull(places.get(field), "this field was not requested"));
    }

    /** The waves of the mode itself; null if they were not requested or the mode is static. */
    public @Nullable Waves waves() {
        return allWaves.isEmpty() ? null : allWaves.get(0);
    }

    /** What stands for the diagonal element in sums over n. */
    public Element summand() {
        return zoned.isEmpty() ? elements.get(0) : zoned.get(0);
    }

    /** This mode with the summand of a pairing in which zones that are nearer by so many count as apart. */
    public SolvedMode pairedNearer(int nearer) {
        return new SolvedMode(
                harmonic,
                omega,
                lambda,
                allWaves,
                elements,
                places,
                List.of(zoned.get(nearer)),
                firstDegree,
                couplings);
    }

    public Element diagonal() {
        return elements.get(0);
    }
}
