package org.kerrgrid.evolver.internal.request;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of a request, in the order of its help. Each is declared by its usage, such as "--E|--energy ENERGY". */
public final class OptionList {
    private final List<Option<?>> options = new ArrayList<>();

    public List<Option<?>> all() {
        return List.copyOf(options);
    }

    Option<Double> number(String usage, String help) {
        return optional(Double.class, usage, help);
    }

    Option<Double> required(String usage, String help) {
        return add(Double.class, usage, null, true, help);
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
