package org.kerrgrid.internal.products.transformation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.Phase;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.source.HarmonicShift;

/** The whole torus of an orbit on some nodes, and the Fourier modes of functions there in the angles φ^r and φ^θ. */
final class SampledTorus {
    /** The ways on which the orbit passes each pair of a radial and a polar node. */
    private static final int WAYS = 4;

    final OrbitTorus torus;
    final Triple frequencies;

    /** By radial node, then by polar node, then by way. */
    final List<Place> places = new ArrayList<>();

    private final RadialNode[] radial;
    private final PolarNode[] polar;

    /** A radial and a polar node, passed on the way out (1) or back (−1), and south (1) or north (−1). */
    record Place(RadialNode r, PolarNode z, int out, int south) {
        /** ṫ. */
        double rate() {
            return r.time().hi() + z.time().hi();
        }
    }

    SampledTorus(OrbitTorus torus, int radialCount, int polarCount) {
        this.torus = torus;
        frequencies = new Triple(
                torus.frequency(0, 0, 1).hi(),
                torus.frequency(0, 1, 0).hi(),
                torus.frequency(1, 0, 0).hi());
        radial = torus.radialNodes(radialCount);
        polar = torus.polarNodes(polarCount);
        for (RadialNode r : radial) {
            for (PolarNode z : polar) {
                for (int way = 0; way < WAYS; way++) {
                    places.add(new Place(r, z, 1 - way / 2 * 2, 1 - way % 2 * 2));
                }
            }
        }
    }

    /** Another torus on as many nodes. */
    SampledTorus alike(OrbitTorus other) {
        return new SampledTorus(other, radial.length, polar.length);
    }

    /** A function of the pair of nodes of each place, which is evaluated once for all ways. */
    <T> List<T> atNodes(BiFunction<RadialNode, PolarNode, T> function) {
        List<T> values = new ArrayList<>();
        for (int place = 0; place < places.size(); place += WAYS) {
            values.addAll(Collections.nCopies(WAYS, function.apply(places.get(place).r, places.get(place).z)));
        }
        return values;
    }

    /** φ^r, φ^θ and φ^φ − φ at the place with this index. */
    Triple angles(int place) {
        Place at = places.get(place);
        Phase r = at.r.phase();
        Phase z = at.z.phase();
        return new Triple(
                        at.out * r.angle().hi(),
                        at.south * z.angle().hi(),
                        -at.out * r.azimuth().hi() - at.south * z.azimuth().hi())
                .plus(frequencies.times(
                        at.out * r.time().hi() + at.south * z.time().hi()));
    }

    /** ω_d. */
    double omega(HarmonicShift d) {
        return torus.frequency(0, d.k(), d.n()).hi();
    }

    /** For each shift d, the coefficient of exp i(d_n φ^r + d_k φ^θ) in a function, given ṫ times it at each place. */
    Complex[] modes(List<HarmonicShift> shifts, IntToDoubleFunction density) {
        double[] values = new double[places.size()];
        Arrays.setAll(values, density);
        Complex[] modes = new Complex[shifts.size()];
        Arrays.setAll(modes, d -> mode(shifts.get(d), values));
        return modes;
    }

    private Complex mode(HarmonicShift d, double[] values) {
        double omega = omega(d);
        Complex[] south = new Complex[polar.length];
        Arrays.setAll(south, j -> wave(polar[j].phase(), d.k(), omega));
        Complex sum = Complex.ZERO;
        for (int i = 0; i < radial.length; i++) {
            Complex out = wave(radial[i].phase(), d.n(), omega);
            for (int back = 0; back < 2; back++) {
                double re = 0;
                double im = 0;
                for (int j = 0, at = WAYS * polar.length * i + 2 * back; j < polar.length; j++, at += WAYS) {
                    re += (values[at] + values[at + 1]) * south[j].getReal();
                    im += (values[at] - values[at + 1]) * south[j].getImaginary();
                }
                sum = sum.add(new Complex(re, im).multiply(back == 0 ? out : out.conjugate()));
            }
        }
        return sum.divide(WAYS * torus.averages().gamma().hi());
    }

    /** The weight of a node of one motion times exp −i(harmonic·q + ωΔt). The way back has its conjugate. */
    private static Complex wave(Phase at, int harmonic, double omega) {
        SinCos turn =
                FastMath.sinCos(harmonic * at.angle().hi() + omega * at.time().hi());
        return new Complex(turn.cos(), -turn.sin()).multiply(at.weight().hi());
    }
}
