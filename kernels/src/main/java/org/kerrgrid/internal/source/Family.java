package org.kerrgrid.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.angular.Spheroidals;
import org.kerrgrid.internal.geodesic.NodeCounts;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Memo;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.radial.Boundaries;
import org.kerrgrid.internal.radial.BoundaryTable;
import org.kerrgrid.internal.radial.RadialSolutions;

/** Solves the modes of one (l, m), in batches of neighbouring frequency. For one thread. */
public final class Family {
    private static final int BATCH = 64;

    /** A summed field has more work for each batch, so it takes larger ones, as far as they stay in the caches. */
    private static final int FIELD_BATCH = 96;

    /** A batch has at most about this many lanes times radial nodes, which bounds its memory. */
    private static final int BATCH_AREA = 1 << 14;

    /** In radial nodes, the fixed work of a mode and that of each centre of its mesh; and the factor for double-doubles. */
    private static final double MODE_WORK = 60;

    private static final double CENTRE_WORK = 5;
    private static final double WIDE_WORK = 8;

    /** The work of a mode in a summed field, over that of the mode alone. */
    private static final double FIELD_WORK = 3;

    private static final int RADIAL_STEP = 4;
    private static final int POLAR_STEP = 4;

    private final ParticleSource source;
    private final OrbitTorus torus;
    private final NodeCounts nodeCounts;
    private final int l;
    private final int m;
    private final Request request;
    private final Precision precision;
    private final Spheroidals spheroidals;
    private final BoundaryTable boundaries;

    /** The shifts at which the field is taken, for each orbit. */
    private final Map<Integer, List<HarmonicShift>> shifts = new TreeMap<>();

    /** Where each requested field is among the elements of a mode. */
    private final Map<FieldHarmonic, Integer> places = new HashMap<>();

    private final BatchShape ofRequest;
    private final int radii;
    private int leastRadialNodes = 1;
    private int polarNodes = 1;
    private double work;

    /** A harmonic and its frequency. */
    record SpectralLine(HarmonicIndex harmonic, DD omega) implements Comparable<SpectralLine> {
        @Override
        public int compareTo(SpectralLine o) {
            return Double.compare(omega.hi(), o.omega.hi());
        }
    }

    /** The radial nodes and the polar harmonics that shifted fields need beyond those of their sources, and the lanes of a batch. */
    private record BatchShape(double radial, int polar, int lanes) {}

    public Family(ParticleSource source, int l, int m, Request request, Precision precision) {
        this(source, l, m, request, precision, null);
    }

    /** A family may share the boundaries of another with the same l, m and precision. */
    private Family(
            ParticleSource source, int l, int m, Request request, Precision precision, @Nullable BoundaryTable shared) {
        this.source = source;
        this.l = l;
        this.m = m;
        this.request = request;
        this.precision = precision;
        torus = source.torus();
        nodeCounts = source.nodeCounts(request.zones());
        spheroidals = new Spheroidals(l, m, precision);
        boundaries = shared != null
                ? shared
                : new BoundaryTable(source.range, l, m, spheroidals, precision, request.has(Request.Quantity.SLOPES));
        shifts.put(0, new ArrayList<>(List.of(HarmonicShift.NONE)));
        List<HarmonicShift> fieldShifts = new ArrayList<>();
        for (FieldHarmonic field : request.fields()) {
            fieldShifts.add(field.shift());
            shifts.computeIfAbsent(field.orbit(), orbit -> new ArrayList<>()).add(field.shift());
            places.put(field, places.size() + 1);
        }
        ofRequest = shape(fieldShifts, BATCH);
        radii = KernelRadii.needed(torus.constants(), precision.efolds());
    }

    /**
     * Solves harmonics that the orbit has (n = 0 if it is circular, k = 0 if it is equatorial), and returns them by
     * rising frequency.
     */
    public List<SolvedMode> solve(List<HarmonicIndex> harmonics) {
        if (harmonics.isEmpty()) {
            return List.of();
        }
        if (m != 0 || !request.fields().isEmpty()) {
            return solve(harmonics, DD.ZERO);
        }
        // At m = 0 the mirror of a mode is in the same family, so of each pair only one is solved.
        Set<Long> wanted = new HashSet<>();
        List<HarmonicIndex> distinct = new ArrayList<>();
        for (HarmonicIndex harmonic : harmonics) {
            if (!wanted.contains(Memo.key(0, -harmonic.k(), -harmonic.n()))) {
                distinct.add(harmonic);
            }
            wanted.add(Memo.key(0, harmonic.k(), harmonic.n()));
        }
        List<SolvedMode> solved = new ArrayList<>(harmonics.size());
        for (SolvedMode mode : solve(distinct, DD.ZERO)) {
            solved.add(mode);
            HarmonicIndex own = mode.harmonic();
            if ((own.k() != 0 || own.n() != 0) && wanted.contains(Memo.key(0, -own.k(), -own.n()))) {
                solved.add(mode.mirror(l));
            }
        }
        solved.sort(Comparator.comparingDouble(SolvedMode::omega));
        return solved;
    }

    /** The same with the field of each mode off the frequency of its harmonic by a detuning. The phases stay as they are. */
    public List<SolvedMode> solve(List<HarmonicIndex> harmonics, DD detuning) {
        List<SolvedMode> solved = new ArrayList<>(harmonics.size());
        List<SpectralLine> lines = lines(harmonics, detuning);
        double[] frequencies = new double[lines.size()];
        Arrays.setAll(frequencies, i -> lines.get(i).omega.hi());
        boundaries.expect(frequencies);
        split(lines, ofRequest, batch -> {
            List<RadialQuadrature.SourceIntegrals> integrals = new ArrayList<>();
            shifts.forEach((orbit, own) -> Collections.addAll(integrals, project(batch, source.on(orbit), own)));
            solved.addAll(new Response(torus.constants().a(), batch).modes(integrals, request, places));
        });
        return solved;
    }

    /** Solves some harmonics for the sums of their elements of Ĝ at these shifts, whatever the family's request and precision are. */
    public SummedField sumField(List<HarmonicIndex> harmonics, List<HarmonicShift> fieldShifts, Precision used) {
        Family plain = new Family(
                source, l, m, Request.of(Request.Quantity.GREEN), used, used.equals(precision) ? boundaries : null);
        SummedField field = new SummedField(source, m, fieldShifts, plain.radii);
        List<SpectralLine> lines = lines(harmonics, DD.ZERO);
        BatchShape shape = shape(fieldShifts, FIELD_BATCH);
        plain.shareNodes(lines, shape);
        plain.split(lines, shape, batch -> {
            RadialQuadrature.SourceIntegrals own = plain.project(batch, source, List.of(HarmonicShift.NONE))[0];
            field.add(batch, new Response(torus.constants().a(), batch).field(own));
        });
        field.project();
        work += FIELD_WORK * plain.work;
        return field;
    }

    /** The work of the modes solved so far. It does not depend on the machine, and 2·10⁷ of it take about a second. */
    public double work() {
        return work;
    }

    private List<SpectralLine> lines(List<HarmonicIndex> harmonics, DD detuning) {
        List<SpectralLine> lines = new ArrayList<>(harmonics.size());
        for (HarmonicIndex harmonic : harmonics) {
            lines.add(new SpectralLine(
                    harmonic, torus.frequency(m, harmonic.k(), harmonic.n()).add(detuning)));
        }
        Collections.sort(lines);
        return lines;
    }

    private BatchShape shape(List<HarmonicShift> fieldShifts, int lanes) {
        double ratio = torus.circular()
                ? 0
                : torus.frequency(0, 1, 0).hi() / torus.frequency(0, 0, 1).hi();
        double radial = 0;
        int polar = 0;
        for (HarmonicShift shift : fieldShifts) {
            radial = Math.max(radial, Math.abs(shift.n()) + Math.abs(shift.k()) * ratio);
            polar = Math.max(polar, Math.abs(shift.k()));
        }
        return new BatchShape(radial, polar, lanes);
    }

    /** Cuts lines of rising frequency into batches, and hands those on in turn. */
    private void split(List<SpectralLine> lines, BatchShape shape, Consumer<ModeBatch> action) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        int count = lines.size();
        double low = lines.get(0).omega.hi();
        double high = lines.get(count - 1).omega.hi();
        int cut = (count + shape.lanes) / (2 * shape.lanes) * shape.lanes;
        if (count <= shape.lanes) {
            cut = 0;
            if (torus.constants().a() * (high - low) > Spheroidals.MAX_SPAN) {
                while (lines.get(cut).omega.hi() < (low + high) / 2) {
                    cut++;
                }
            } else {
                int nodes = Math.max(leastRadialNodes, radialNodes(lines, shape));
                if (count <= 2 * Workspace.LANE_GROUP || count * nodes <= BATCH_AREA) {
                    ModeBatch batch = batch(lines, nodes, shape);
                    work += count * workOfMode(batch);
                    action.accept(batch);
                    return;
                }
                cut = Integer.highestOneBit(count - 1);
            }
        }
        split(lines.subList(0, cut), shape, action);
        split(lines.subList(cut, count), shape, action);
    }

    /** Gives all batches of these lines the nodes that the most demanding one is expected to need. */
    private void shareNodes(List<SpectralLine> lines, BatchShape shape) {
        for (int first = 0; first < lines.size(); first += shape.lanes) {
            List<SpectralLine> batch = lines.subList(first, Math.min(lines.size(), first + shape.lanes));
            leastRadialNodes = Math.max(leastRadialNodes, radialNodes(batch, shape));
        }
        refinePolar(lines, l, shape);
    }

    private double workOfMode(ModeBatch batch) {
        return (MODE_WORK
                        + batch.radialNodes()
                        + CENTRE_WORK * batch.solutions().in().size())
                * (precision.wide() ? WIDE_WORK : 1);
    }

    /**
     * The nodes of the most demanding mode. The need is convex in ω and k, so it is sought among the modes at the ends of
     * the batch in frequency, and the lowest and highest k in each of its halves.
     */
    private int radialNodes(List<SpectralLine> lines, BatchShape shape) {
        if (torus.circular()) {
            return 1;
        }
        int count = lines.size();
        int middle = count / 2;
        int[] extremes = {0, count - 1, 0, 0, count - 1, count - 1};
        for (int i = 0; i < count; i++) {
            int at = i < middle ? i : count - 1 - (i - middle);
            int low = i < middle ? 2 : 4;
            int k = lines.get(at).harmonic.k();
            extremes[low] = k < lines.get(extremes[low]).harmonic.k() ? at : extremes[low];
            extremes[low + 1] = k > lines.get(extremes[low + 1]).harmonic.k() ? at : extremes[low + 1];
        }
        double needed = 0;
        for (int at : extremes) {
            SpectralLine line = lines.get(at);
            needed = Math.max(needed, nodeCounts.radial(l, m, line.harmonic.n(), line.omega.hi(), precision.efolds()));
        }
        return NodeCounts.rounded(needed + shape.radial, RADIAL_STEP, precision);
    }

    /** The polar quadrature never gets coarser within a family, so that its table of harmonics is seldom remade. */
    private void refinePolar(List<SpectralLine> lines, int degree, BatchShape shape) {
        if (!torus.equatorial()) {
            int turns = 0;
            for (SpectralLine line : lines) {
                turns = Math.max(turns, Math.abs(line.harmonic.k() + torus.sense() * m));
            }
            double needed = nodeCounts.polar(turns + shape.polar, l, degree, precision.efolds());
            polarNodes = Math.max(polarNodes, NodeCounts.rounded(needed, POLAR_STEP, precision));
        }
    }

    private ModeBatch batch(List<SpectralLine> lines, int radialNodes, BatchShape shape) {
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
        refinePolar(lines, harmonics.lastDegree(), shape);
        Boundaries ends = boundaries.at(omega, harmonics.lambda(), request.has(Request.Quantity.AMPLITUDES));
        RadialSolutions solutions = RadialSolutions.of(source.range, m, omega, harmonics.lambda(), ends, precision);
        return new ModeBatch(
                l, m, lanes, lines.size(), omega, unit, precision, harmonics, solutions, radialNodes, polarNodes);
    }

    /** The source integrals of a batch's solutions against shifted harmonics of one orbit. */
    private RadialQuadrature.SourceIntegrals[] project(ModeBatch batch, ParticleSource orbit, List<HarmonicShift> own) {
        PolarQuadrature polar = orbit.polar(batch.polarNodes(), radii);
        PolarQuadrature.Angular angular = orbit.angular(batch, radii);
        List<RadialQuadrature.Projection> projections = new ArrayList<>();
        for (HarmonicShift shift : own) {
            HarmonicPhase field = batch.phase(orbit.torus(), shift);
            Zones zones = orbit.equals(source) && projections.isEmpty() ? request.zones() : null;
            projections.add(new RadialQuadrature.Projection(field, polar.average(angular, field), zones));
        }
        return orbit.radial(batch.radialNodes(), radii)
                .integrate(batch.solutions(), batch.terms(), batch.wave(), projections);
    }
}
