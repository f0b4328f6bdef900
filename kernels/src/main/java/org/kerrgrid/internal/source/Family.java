package org.kerrgrid.internal.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.kerrgrid.internal.angular.SphericalBasis;
import org.kerrgrid.internal.angular.Spheroidals;
import org.kerrgrid.internal.geodesic.NodeCounts;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.radial.RadialSolutions;

/** Solves the modes of one (l, m), in batches of neighbouring frequency. For one thread. */
public final class Family {
    private static final int BATCH = 64;

    /** A batch has at most about this many lanes times radial nodes, which bounds its memory. */
    private static final int BATCH_AREA = 1 << 14;

    private static final int RADIAL_STEP = 4;
    private static final int POLAR_STEP = 8;

    private final ParticleSource source;
    private final OrbitTorus torus;
    private final NodeCounts nodeCounts;
    private final int l;
    private final int m;
    private final Request request;
    private final Precision precision;
    private final Spheroidals spheroidals;

    /** The shifts at which the field is taken, for each orbit. */
    private final Map<Integer, List<HarmonicShift>> shifts = new TreeMap<>();

    /** Where each requested field is among the elements of a mode. */
    private final Map<FieldHarmonic, Integer> places = new HashMap<>();

    private final int radii;
    private int polarNodes = 1;

    /** A harmonic and its frequency. */
    record SpectralLine(HarmonicIndex harmonic, DD omega) implements Comparable<SpectralLine> {
        @Override
        public int compareTo(SpectralLine o) {
            return Double.compare(omega.hi(), o.omega.hi());
        }
    }

    public Family(ParticleSource source, int l, int m, Request request, Precision precision) {
        this.source = source;
        this.l = l;
        this.m = m;
        this.request = request;
        this.precision = precision;
        torus = source.torus();
        nodeCounts = source.nodeCounts(request.zones());
        spheroidals = new Spheroidals(l, m, precision);
        shifts.put(0, new ArrayList<>(List.of(HarmonicShift.NONE)));
        for (FieldHarmonic field : request.fields()) {
            shifts.computeIfAbsent(field.orbit(), orbit -> new ArrayList<>()).add(field.shift());
            places.put(field, places.size() + 1);
        }
        radii = KernelRadii.needed(torus.constants(), precision.efolds());
    }

    /**
     * Solves harmonics that the orbit has (n = 0 if it is circular, k = 0 if it is equatorial), and returns them by
     * rising frequency.
     */
    public List<SolvedMode> solve(List<HarmonicIndex> harmonics) {
        return solve(harmonics, DD.ZERO);
    }

    /** The same with the field of each mode off the frequency of its harmonic by a detuning. The phases stay as they are. */
    public List<SolvedMode> solve(List<HarmonicIndex> harmonics, DD detuning) {
        List<SpectralLine> lines = new ArrayList<>(harmonics.size());
        for (HarmonicIndex harmonic : harmonics) {
            lines.add(new SpectralLine(
                    harmonic, torus.frequency(m, harmonic.k(), harmonic.n()).add(detuning)));
        }
        Collections.sort(lines);
        List<SolvedMode> solved = new ArrayList<>(lines.size());
        split(lines, solved);
        return solved;
    }

    private void split(List<SpectralLine> lines, List<SolvedMode> solved) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        int count = lines.size();
        double low = lines.get(0).omega.hi();
        double high = lines.get(count - 1).omega.hi();
        int cut = (count + BATCH) / (2 * BATCH) * BATCH;
        if (count <= BATCH) {
            cut = 0;
            if (torus.constants().a() * (high - low) > Spheroidals.MAX_SPAN) {
                while (lines.get(cut).omega.hi() < (low + high) / 2) {
                    cut++;
                }
            } else {
                int nodes = radialNodes(lines);
                if (count <= 2 * Workspace.LANE_GROUP || count * nodes <= BATCH_AREA) {
                    solved.addAll(batch(lines, nodes));
                    return;
                }
                cut = count > BATCH / 2 ? BATCH / 2 : BATCH / 4;
            }
        }
        split(lines.subList(0, cut), solved);
        split(lines.subList(cut, count), solved);
    }

    /** The nodes for the corners of the batch's range of ω and of k, which bound those of every mode in it. */
    private int radialNodes(List<SpectralLine> lines) {
        if (torus.circular()) {
            return 1;
        }
        int lowK = Integer.MAX_VALUE;
        int highK = Integer.MIN_VALUE;
        for (SpectralLine line : lines) {
            lowK = Math.min(lowK, line.harmonic.k());
            highK = Math.max(highK, line.harmonic.k());
        }
        double radial = torus.frequency(0, 0, 1).hi();
        double needed = 0;
        for (int k : new int[] {lowK, highK}) {
            for (SpectralLine line : List.of(lines.get(0), lines.get(lines.size() - 1))) {
                double n = (line.omega.hi() - torus.frequency(m, k, 0).hi()) / radial;
                needed = Math.max(needed, nodeCounts.radial(l, m, n, line.omega.hi(), precision.efolds()));
            }
        }
        double extra = 0;
        for (FieldHarmonic field : request.fields()) {
            HarmonicShift shift = field.shift();
            extra = Math.max(
                    extra,
                    Math.abs(shift.n())
                            + Math.abs(shift.k() * torus.frequency(0, 1, 0).hi() / radial));
        }
        return NodeCounts.rounded(needed + extra, RADIAL_STEP, precision);
    }

    /** The polar quadrature never gets coarser within a family, so that its table of harmonics is seldom remade. */
    private void refinePolar(List<SpectralLine> lines, int degree) {
        if (!torus.equatorial()) {
            int turns = 0;
            for (SpectralLine line : lines) {
                turns = Math.max(turns, Math.abs(line.harmonic.k() + torus.sense() * m));
            }
            int extra = 0;
            for (FieldHarmonic field : request.fields()) {
                extra = Math.max(extra, Math.abs(field.shift().k()));
            }
            double needed = nodeCounts.polar(turns + extra, degree, precision.efolds());
            polarNodes = Math.max(polarNodes, NodeCounts.rounded(needed, POLAR_STEP, precision));
        }
    }

    private List<SolvedMode> batch(List<SpectralLine> lines, int radialNodes) {
        Workspace space = Workspace.ofThread(precision.wide());
        space.begin(lines.size(), request.has(Request.Quantity.SLOPES));
        List<SpectralLine> lanes = new ArrayList<>(lines);
        while (lanes.size() < space.lanes()) {
            lanes.add(lines.get(lines.size() - 1));
        }
        // Slopes are changes over this step in ω, which makes them comparable to values when series are cut off.
        double unit =
                Math.scalb(1.0, -Math.getExponent(2 * torus.constants().rMax().hi()));
        Real omega = space.variable(space.exactRow(lane -> lanes.get(lane).omega), unit);
        Spheroidals.SpheroidalBatch harmonics =
                spheroidals.solve(omega.times(torus.constants().a()));
        refinePolar(lines, harmonics.lastDegree());
        RadialSolutions solutions = RadialSolutions.of(
                source.range, l, m, omega, harmonics.lambda(), request.has(Request.Quantity.AMPLITUDES), precision);
        List<RadialQuadrature.SourceIntegrals> integrals = new ArrayList<>();
        shifts.forEach((orbit, own) -> Collections.addAll(
                integrals, project(source.on(orbit), own, lanes, omega, harmonics, solutions, radialNodes)));
        return new Response(torus.constants().a(), l, m, lanes, omega, unit, precision, harmonics, solutions)
                .modes(integrals, lines.size(), request, places);
    }

    /** The source integrals of a batch's solutions against shifted harmonics of one orbit. */
    private RadialQuadrature.SourceIntegrals[] project(
            ParticleSource orbit,
            List<HarmonicShift> own,
            List<SpectralLine> lanes,
            Real omega,
            Spheroidals.SpheroidalBatch harmonics,
            RadialSolutions solutions,
            int radialNodes) {
        Workspace space = omega.space();
        PolarQuadrature polar = orbit.polar(polarNodes, radii);
        SphericalBasis.NodeValues table = orbit.harmonics(m, polarNodes, harmonics.lastDegree());
        PolarQuadrature.Angular angular = polar.evaluate(harmonics, table);
        Real order = space.one().times(m);
        List<RadialQuadrature.Projection> projections = new ArrayList<>();
        for (HarmonicShift shift : own) {
            Real k = space.row(lane -> lanes.get(lane).harmonic.k() + shift.k());
            Real n = space.row(lane -> lanes.get(lane).harmonic.n() + shift.n());
            Real frequency =
                    space.exactRow(lane -> orbit.torus().frequency(m, (int) k.get(0, lane), (int) n.get(0, lane)));
            HarmonicPhase field = new HarmonicPhase(space.stack(n, frequency, order), space.stack(k, frequency, order));
            Zones zones = orbit.equals(source) && projections.isEmpty() ? request.zones() : null;
            projections.add(new RadialQuadrature.Projection(field, polar.average(angular, field), zones));
        }
        return orbit.radial(radialNodes, radii)
                .integrate(solutions, RadialSolutions.termsAtNodes(precision), space.stack(omega, order), projections);
    }
}
