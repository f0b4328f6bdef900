package org.kerrgrid.internal.source;

import java.util.ArrayList;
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

        private Wave conjugate(int sign) {
            return new Wave(sign * re, -sign * im, efficiency, scale);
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

    /**
     * The mode (−m, −k, −n) of the multipole l, for a mode without further fields. Its amplitudes are (−1)^(l+k) conj Z, its
     * couplings (−1)^(l+j) b_j, and Ĝ(−ω) is conj Ĝ(ω).
     */
    SolvedMode mirror(int l) {
        int sign = (l + harmonic.k()) % 2 == 0 ? 1 : -1;
        List<Waves> waves = new ArrayList<>(1);
        for (Waves own : allWaves) {
            waves.add(new Waves(own.infinity.conjugate(sign), own.horizon.conjugate(sign)));
        }
        List<Double> b = new ArrayList<>(couplings.size());
        for (int i = 0; i < couplings.size(); i++) {
            b.add((l + firstDegree + i) % 2 == 0 ? couplings.get(i) : -couplings.get(i));
        }
        return new SolvedMode(
                new HarmonicIndex(-harmonic.k(), -harmonic.n()),
                0.0 - omega,
                lambda,
                waves,
                mirror(elements),
                places,
                mirror(zoned),
                firstDegree,
                b);
    }

    private static List<Element> mirror(List<Element> elements) {
        List<Element> mirrored = new ArrayList<>(elements.size());
        for (Element g : elements) {
            mirrored.add(new Element(g.re, g.im.neg(), g.slopeRe.neg(), g.slopeIm, g.scale));
        }
        return mirrored;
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
