package org.kerrgrid.evolver.internal.request;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.PointSolver;

/** The options of a request, in the order of its help. Each is declared by its usage, such as "--E|--energy ENERGY". */
public final class OptionList {
    private final List<Option<?>> options = new ArrayList<>();

    public List<Option<?>> all() {
        return List.copyOf(options);
    }

    Option<Double> number(String usage, String help) {
        return optional(Double.class, usage, help);
    }

    <T> Option<T> required(Class<T> type, String usage, String help) {
        return add(type, usage, null, true, help);
    }

    Option<Integer> threads() {
        int cores = Math.min(PointSolver.MAX_THREADS, Runtime.getRuntime().availableProcessors());
        return withDefault("--threads N", cores, "Threads that solve orbits, usually one for each core.");
    }

    <T> Option<T> optional(Class<T> type, String usage, String help) {
        return add(type, usage, null, false, help);
    }

    @SuppressWarnings("unchecked")
    <T> Option<T> withDefault(String usage, T fallback, String help) {
        return add((Class<? extends T>) fallback.getClass(), usage, fallback, false, help);
    }

    private <T> Option<T> add(
            Class<? extends T> type, String usage, @Nullable T fallback, boolean required, String help) {
        String[] words = (usage + " ").split(" ", -1);
        List<String> flags = List.of(words[0].split("\\|"));
        String keyword = Collections.max(flags, Comparator.comparing(String::length))
                .substring(2)
                .replace('-', '_');
        Option<T> option = new Option<>(flags, keyword, words[1], type, fallback, required, help);
        options.add(option);
        return option;
    }
}
