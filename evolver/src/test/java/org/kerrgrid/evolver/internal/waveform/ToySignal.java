package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * A made-up inspiral in closed form, with its plain sum of modes. It chirps ever faster, and its radial frequency rises
 * and falls again, so that some harmonics have turning points.
 *
 * @param duration in seconds; negative runs backwards
 * @param kink what is added to the radial frequency, per second, at a break a third of the way along
 */
public record ToySignal(double duration, double kink) implements Track, AmplitudeSource {
    static final AngularWeights WEIGHTS = AngularWeights.towards(1.1, 0.4, Complex.ONE);

    private static final double LENGTH = 1.5;
    private static final double BREAK = 1.0 / 3;
    private static final List<SphericalMode> MODES = makeModes();

    private static List<SphericalMode> makeModes() {
        List<SphericalMode> modes = new ArrayList<>();
        for (int m = 0; m <= 2; m++) {
            for (int polar = 1; polar <= 2; polar++) {
                for (int n = -1; n <= 4; n++) {
                    modes.add(new SphericalMode(2, new WaveHarmonic(m, polar, n)));
                    modes.add(new SphericalMode(3, new WaveHarmonic(m, polar, n)));
                }
            }
        }
        return List.copyOf(modes);
    }

    public ModeSum sum() {
        List<ModeIndex> terms = MODES.stream()
                .map(mode -> mode.index(1))
                .flatMap(index -> Stream.of(index, ModeChoice.mirrorOf(index)))
                .toList();
        return new ModeSum(this, WEIGHTS, new Timeline(this), ModeChoice.given(this, WEIGHTS, terms, 1), 1, Fade.NONE);
    }

    /** z at a time, with a complex exponential for each mode and for its mirror. */
    public Complex plainSum(double seconds) {
        Point point = at(-Math.log1p(seconds / duration * Math.expm1(-2 * LENGTH)) / (2 * LENGTH));
        Complex sum = Complex.ZERO;
        for (SphericalMode mode : MODES) {
            Complex term = amplitude(mode, point.elements().p())
                    .multiply(new Complex(0, -mode.harmonic().dot(point.angles())).exp());
            sum = sum.add(term.multiply(WEIGHTS.direct(mode)))
                    .add(term.conjugate().multiply(WEIGHTS.mirror(mode)));
        }
        return sum;
    }

    private static Complex amplitude(SphericalMode mode, double p) {
        WaveHarmonic h = mode.harmonic();
        return new Complex(-0.5 * Math.abs(h.n()) * p / 12, p / 10 + h.m() + mode.degree())
                .exp()
                .multiply(Math.pow(p / 10, 1 - mode.degree()) / mode.degree());
    }

    @Override
    public double length() {
        return LENGTH;
    }

    @Override
    public Point at(double fraction) {
        double share = share(fraction);
        double seconds = duration * share;
        double gap = Math.exp(-LENGTH * fraction);
        double polar = 0.01 * seconds + 0.004 * duration * (1 - gap);
        double radial = duration * share * (0.005 + share * (0.002 - 0.002 * share))
                + (fraction > BREAK ? kink * duration * (share - share(BREAK)) : 0);
        return new Point(
                seconds, new Elements(0, 10 + 5 * gap, 0.01, 0.5), new Triple(1 + radial, 2 + polar, 3 + 0.1 * polar));
    }

    private static double share(double fraction) {
        return Math.expm1(-2 * LENGTH * fraction) / Math.expm1(-2 * LENGTH);
    }

    @Override
    public List<Double> breaks() {
        return kink == 0 ? List.of() : List.of(BREAK);
    }

    @Override
    public List<SphericalMode> modes() {
        return MODES;
    }

    @Override
    public OptionalDouble spin() {
        return OptionalDouble.of(0);
    }

    @Override
    public void checkCovers(List<Orbit> orbits) {}

    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        double[][] result = new double[orbits.size()][2 * chosen.length];
        for (int o = 0; o < result.length; o++) {
            for (int i = 0; i < chosen.length; i++) {
                Complex value = amplitude(MODES.get(chosen[i]), orbits.get(o).p());
                result[o][2 * i] = value.getReal();
                result[o][2 * i + 1] = value.getImaginary();
            }
        }
        return result;
    }

    @Override
    public double[] errors(List<Orbit> orbits, double[] weights) {
        return new double[orbits.size()];
    }
}
