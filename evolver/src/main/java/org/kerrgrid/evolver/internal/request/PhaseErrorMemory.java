package org.kerrgrid.evolver.internal.request;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.geodesic.Orbit;

/**
 * The phase errors of the waveforms that a grid has given. An estimate costs many inspirals, which a sampler cannot pay at
 * each call. So one estimate stands for all similar sources, and once many have been made, only one new source in a
 * hundred gets its own. Threads may share it.
 */
final class PhaseErrorMemory {
    private static final int FREE_ESTIMATES = 32;
    private static final int SOURCES_PER_ESTIMATE = 100;
    private static final int MAX_REMEMBERED = 10_000;

    private final Map<List<Long>, Double> errors = new ConcurrentHashMap<>();
    private final AtomicLong strangers = new AtomicLong();

    /** About the {@link Inspiral#waveformPhaseError}, or nothing if this source's turn has not come. */
    OptionalDouble of(Inspiral inspiral, String model) {
        List<Long> kind = kind(inspiral, model);
        Double known = errors.get(kind);
        if (known != null) {
            return OptionalDouble.of(known);
        }
        long count = strangers.incrementAndGet();
        if (count > FREE_ESTIMATES && count % SOURCES_PER_ESTIMATE != 0) {
            return OptionalDouble.empty();
        }
        double error = inspiral.waveformPhaseError();
        if (errors.size() < MAX_REMEMBERED) {
            errors.put(kind, error);
        }
        return OptionalDouble.of(error);
    }

    /** Sources are similar if their orbits agree to a few hundredths, and their mass ratios and cycles to a tenth. */
    private static List<Long> kind(Inspiral inspiral, String model) {
        Orbit first = inspiral.atProgress(0).orbit();
        return DoubleStream.of(
                        first.a() / 0.05,
                        Math.log(first.p()) / 0.05,
                        first.e() / 0.05,
                        first.x() / 0.05,
                        Math.log(inspiral.end().orbit().p()) / 0.05,
                        Math.log(inspiral.binary().massRatio()) / 0.1,
                        Math.log(Math.abs(inspiral.seconds())
                                        / inspiral.binary().timeUnit())
                                / 0.1,
                        model.hashCode())
                .mapToObj(Math::round)
                .toList();
    }
}
