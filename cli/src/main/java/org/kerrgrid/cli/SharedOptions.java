package org.kerrgrid.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kerrgrid.evolver.internal.request.Option;
import org.kerrgrid.evolver.internal.request.OptionList;
import org.kerrgrid.evolver.internal.request.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Options that the evolver declares for the commands and Python alike, for a command to mix in. */
@Command
final class SharedOptions {
    private final List<OptionList> lists;
    private final Map<String, OptionSpec> parsed = new HashMap<>();

    SharedOptions(OptionList... lists) {
        this.lists = List.of(lists);
    }

    @Spec
    void declare(CommandSpec mixin) {
        lists.forEach(list -> list.all().forEach(option -> mixin.addOption(parser(option))));
    }

    private OptionSpec parser(Option<?> option) {
        boolean showsDefault = option.fallback() != null && !option.label().isEmpty();
        OptionSpec parser = OptionSpec.builder(option.flags().toArray(String[]::new))
                .type(option.type())
                .paramLabel(option.label())
                .required(option.required())
                .description(
                        showsDefault
                                ? option.help().replaceFirst("\\.$", " (default: " + option.fallback() + ").")
                                : option.help())
                .build();
        parsed.put(option.keyword(), parser);
        return parser;
    }

    /** What was given. Its warnings go to standard error. */
    Options given(Output output) {
        Map<String, Object> given = new HashMap<>();
        parsed.forEach((keyword, parser) -> given.compute(keyword, (key, absent) -> parser.getValue()));
        return new Options(given, output::note);
    }
}
