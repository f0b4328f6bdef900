package org.kerrgrid.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.source.Source;
import org.kerrgrid.point.MultipoleSum;
import org.kerrgrid.point.MultipoleTask;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;

/**
 * The state of a point between waves of multipoles.
 *
 * @param wave the multipoles to sum next; empty when the point is finished
 * @param seconds the time spent so far
 * @param failure why a multipole could not be summed; the levels below it stand if they give every sum an error
 */
public record Progress(
        Plan plan,
        List<Level> levels,
        List<Multipole> wave,
        double seconds,
        @Nullable String failure) implements Serializable {

    /** The state before the first wave. The source is asked for only if modes are needed. */
    public static Progress start(Orbit orbit, Settings settings, Supplier<Source> source) {
        long start = System.nanoTime();
        Plan empty = new Plan(orbit, settings, null, null, null, null);
        try {
            Plan plan = settings.products().isEmpty() ? empty : Plan.of(orbit, settings, source.get());
            return new Progress(plan, List.of(), plan.next(List.of()), (System.nanoTime() - start) / 1e9, null);
        } catch (KernelException e) {
            return new Progress(empty, List.of(), List.of(), (System.nanoTime() - start) / 1e9, e.getMessage());
        }
    }

    /** The state after the results of the wave, in any order. */
    public Progress after(List<? extends MultipoleTask.Result> results) {
        List<Level> all = new ArrayList<>(levels);
        List<Failure> failures = new ArrayList<>();
        double spent = seconds;
        for (MultipoleTask.Result result : results) {
            if (result instanceof Level level) {
                all.add(level);
                spent += level.seconds();
            } else {
                failures.add((Failure) result);
            }
        }
        all.sort(Comparator.comparingInt(Level::l));
        if (!failures.isEmpty()) {
            Failure first =
                    failures.stream().min(Comparator.comparingInt(Failure::l)).orElseThrow();
            List<Level> below =
                    all.stream().filter(level -> level.l() < first.l()).toList();
            return new Progress(plan, below, List.of(), spent, "at l = " + first.l() + ", " + first.message());
        }
        List<Integer> got = all.stream().skip(levels.size()).map(Level::l).toList();
        if (!got.equals(wave.stream().map(Multipole::l).toList())) {
            throw new IllegalArgumentException("the results for l = " + got + " are not one for each task");
        }
        return new Progress(plan, List.copyOf(all), plan.next(all), spent, null);
    }

    public PointResult result() {
        if (!wave.isEmpty()) {
            throw new IllegalStateException("the point still has tasks to run");
        }
        Geodesic geodesic = Geodesic.of(plan.orbit());
        String resonance = Domain.resonance(geodesic);
        if (failure != null
                && (levels.isEmpty()
                        || plan.series().stream().anyMatch(series -> Double.isInfinite(series.error(levels))))) {
            return new PointResult(
                    geodesic, null, null, null, null, List.of(), List.of(), resonance, seconds, Status.FAILED, failure);
        }
        List<String> notes = misses();
        Status status = notes.isEmpty() ? Status.OK : Status.INACCURATE;
        if (!plan.settings().products().isEmpty()) {
            notes.addAll(Domain.warnings(geodesic));
        }
        FluxSeries fluxes = plan.settings().has(Product.FLUXES) ? plan.fluxes() : null;
        RedshiftSeries redshift = plan.redshift();
        ActionShiftSeries actionShift = plan.actionShift();
        TransformationSeries transformation = plan.transformation();
        List<MultipoleSum> multipoles = levels.stream()
                .map(level -> new MultipoleSum(
                        level.l(),
                        RedshiftSeries.term(level),
                        ActionShiftSeries.term(level),
                        fluxes == null ? null : fluxes.term(level),
                        level.total().modes()))
                .toList();
        return new PointResult(
                geodesic,
                fluxes == null ? null : fluxes.result(levels),
                redshift == null ? null : redshift.result(levels),
                redshift == null
                        ? null
                        : new PointResult.Regularisation(redshift.limit().value(), redshift.completion()),
                actionShift == null ? null : actionShift.result(levels),
                transformation == null ? List.of() : transformation.result(levels),
                multipoles,
                resonance,
                seconds,
                status,
                notes.isEmpty() ? null : String.join("; ", notes));
    }

    private List<String> misses() {
        List<String> misses = new ArrayList<>();
        for (Series series : plan.series()) {
            double error = series.error(levels);
            if (error > series.tolerance()) {
                misses.add(String.format(
                        Locale.ROOT,
                        "the error of %s is %.1e, above the tolerance %.1e",
                        series.name(),
                        error,
                        series.tolerance()));
            }
        }
        if (!levels.isEmpty() && levels.get(levels.size() - 1).total().loudestAmplitude() >= 1) {
            misses.add("amplitudes above the floor go on past the last multipole; raise the floor");
        }
        if (failure != null) {
            misses.add("the sums and tables end early: " + failure);
        }
        return misses;
    }
}
