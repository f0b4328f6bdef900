package org.kerrgrid.internal.planner;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.ProductPlan;
import org.kerrgrid.internal.multipoles.ResultParts;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.point.MultipoleTask;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;

/**
 * The state of a point between waves of multipoles.
 *
 * @param wave the multipoles to sum next; empty when the point is finished
 * @param seconds the time spent so far
 * @param failure why a multipole could not be summed; the multipoles below it stand if they give every sum an error
 */
public record PointProgress(
        Planner planner,
        List<SummedMultipole> done,
        List<MultipoleSummation> wave,
        double seconds,
        @Nullable String failure)
        implements Serializable {

    /** The state before the first wave. The source is asked for only if modes are needed. */
    public static PointProgress start(Orbit orbit, Settings settings, Supplier<ParticleSource> source) {
        long start = System.nanoTime();
        Planner empty = new Planner(orbit, List.of());
        try {
            Planner planner = settings.products().isEmpty() ? empty : Planner.of(source.get(), settings);
            return new PointProgress(
                    planner, List.of(), planner.next(List.of()), (System.nanoTime() - start) / 1e9, null);
        } catch (KernelException e) {
            return new PointProgress(empty, List.of(), List.of(), (System.nanoTime() - start) / 1e9, e.getMessage());
        }
    }

    /** The state after the results of the wave, in any order. */
    public PointProgress after(List<? extends MultipoleTask.Result> results) {
        List<SummedMultipole> all = new ArrayList<>(done);
        List<FailedMultipole> failures = new ArrayList<>();
        double spent = seconds;
        for (MultipoleTask.Result result : results) {
            if (result instanceof SummedMultipole multipole) {
                all.add(multipole);
                spent += multipole.seconds();
            } else {
                failures.add((FailedMultipole) result);
            }
        }
        all.sort(Comparator.comparingInt(SummedMultipole::l));
        if (!failures.isEmpty()) {
            FailedMultipole first = failures.stream()
                    .min(Comparator.comparingInt(FailedMultipole::l))
                    .orElseThrow();
            List<SummedMultipole> below =
                    all.stream().filter(multipole -> multipole.l() < first.l()).toList();
            return new PointProgress(planner, below, List.of(), spent, "at l = " + first.l() + ", " + first.message());
        }
        List<Integer> got =
                all.stream().skip(done.size()).map(SummedMultipole::l).toList();
        if (!got.equals(wave.stream().map(MultipoleSummation::l).toList())) {
            throw new IllegalArgumentException("the results for l = " + got + " are not one for each task");
        }
        return new PointProgress(planner, List.copyOf(all), planner.next(all), spent, null);
    }

    public PointResult result() {
        if (!wave.isEmpty()) {
            throw new IllegalStateException("the point still has tasks to run");
        }
        Geodesic geodesic = Geodesic.of(planner.orbit());
        String resonance = Domain.resonance(geodesic);
        List<ProductPlan> plans = planner.plans();
        ResultParts parts = new ResultParts();
        if (failure != null && (done.isEmpty() || !plans.stream().allMatch(plan -> plan.hasResult(done)))) {
            return parts.result(geodesic, List.of(), resonance, seconds, Status.FAILED, failure);
        }
        List<String> notes = new ArrayList<>();
        for (ProductPlan plan : plans) {
            plan.report(done, parts);
            notes.addAll(plan.shortfalls(done));
        }
        if (failure != null) {
            notes.add("the sums and tables end early: " + failure);
        }
        Status status = notes.isEmpty() ? Status.OK : Status.INACCURATE;
        if (!plans.isEmpty()) {
            boolean radiationOnly = done.stream()
                    .allMatch(multipole -> multipole.goal().request().radiationOnly());
            notes.addAll(Domain.warnings(geodesic, radiationOnly));
        }
        return parts.result(
                geodesic, done, resonance, seconds, status, notes.isEmpty() ? null : String.join("; ", notes));
    }
}
