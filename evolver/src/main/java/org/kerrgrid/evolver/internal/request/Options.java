package org.kerrgrid.evolver.internal.request;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;

/**
 * What a caller gave.
 *
 * @param given the values by their keywords, without those that were left out
 * @param warnings told of whatever limits a result
 */
public record Options(Map<String, Object> given, Consumer<String> warnings) {
    /** Whether any of these was given. */
    public boolean has(Option<?>... options) {
        return Stream.of(options).anyMatch(option -> given.containsKey(option.keyword()));
    }

    /** The value, or else the default, or else null. */
    public <T> @Nullable T find(Option<T> option) {
        return has(option) ? option.type().cast(given.get(option.keyword())) : option.fallback();
    }

    /** The value of an option that is required or has a default. */
    public <T> T get(Option<T> option) {
        return require(option, "give it");
    }

    <T> T require(Option<T> option, String remedy) {
        T value = find(option);
        if (value == null) {
            throw new BadInputException(option.flag() + " is missing; " + remedy);
        }
        return value;
    }

    /** Changes a target by the option's value, if there is one. A refusal of the value names the option. */
    <T, R> R apply(Option<T> option, R target, BiFunction<R, T, R> change) {
        T value = find(option);
        try {
            return value == null ? target : change.apply(target, value);
        } catch (BadInputException refusal) {
            throw new BadInputException(option.flag() + ": " + refusal.getMessage(), refusal);
        }
    }

    /** Puts those of some options that have a value into a result, as numbers or as text. */
    void describe(Map<String, Object> result, Option<?>... options) {
        for (Option<?> option : options) {
            Object value = find(option);
            if (value != null) {
                result.put(option.keyword(), value instanceof Number ? value : value.toString());
            }
        }
    }

    void warn(String text) {
        warnings.accept(text);
    }

    /** A number with one digit, so that the warnings of a loop have few texts, which Python shows once each. */
    static String roughly(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(1)).toPlainString() : "" + value;
    }
}
