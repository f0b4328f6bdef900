package org.kerrgrid.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.schemas.internal.input.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The entry point of {@code scripts/kerrgrid}. */
@Command(
        name = "kerrgrid",
        description = "First-order self-force data on grids of Kerr orbits, and the inspirals they drive.",
        // The commands inherit these attributes, and give their own description and footer.
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 110,
        footerHeading = "%nExample:%n",
        footer = {
            "  kerrgrid build conf/quickstart.toml",
            "%nExit status: 0 done, 2 bad input, 3 a result missed its tolerance or failed, 1 anything else."
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            OrbitCommand.class,
            ModeCommand.class,
            PointCommand.class,
            ResonanceCommand.class,
            PlanCommand.class,
            BuildCommand.class,
            StatusCommand.class,
            VerifyCommand.class,
            SnapshotsCommand.class,
            CompareCommand.class,
            PruneCommand.class,
            ExportCommand.class,
            PackCommand.class,
            QueryCommand.class,
            ReportCommand.class,
            SampleCommand.class,
            EvolveCommand.class,
            WaveformCommand.class,
            ValidateCommand.class,
            CompletionCommand.class);

    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        System.setProperty("java.awt.headless", "true");
        Interruption interruption = Interruption.watch(Terminal.err(), args);
        interruption.exit(run(Terminal.out(), Terminal.err(), args));
    }

    /** Runs a command and returns its {@link Exit} status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commandLine(args).setOut(out).setErr(err);
        if (args.length == 0) {
            line.usage(err);
            return Exit.BAD_INPUT;
        }
        try {
            int status = line.execute(args);
            out.flush();
            return status;
        } catch (RuntimeException | OutOfMemoryError | NoClassDefFoundError e) {
            return Exit.after(e, err);
        } finally {
            err.flush();
        }
    }

    /** The commands that some arguments can reach. Reading the options of them all would double the time to start. */
    private static List<Class<?>> reachable(String... args) {
        for (Class<?> command : COMMANDS) {
            if (args.length > 0
                    && command != CompletionCommand.class
                    && command.getSimpleName().equalsIgnoreCase(args[0].concat("Command"))
                    && command.getAnnotation(Command.class).name().equals(args[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Main());
        for (Class<?> command : reachable(args)) {
            line.addSubcommand(command);
        }
        return line.registerConverter(Double.class, converter(Numbers::parse))
                .registerConverter(double.class, converter(Numbers::parse))
                .registerConverter(Integer.class, converter(Numbers::parseWhole))
                .registerConverter(int.class, converter(Numbers::parseWhole))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(Main::execute)
                .setParameterExceptionHandler((e, unused) -> Exit.afterMisuse(e))
                .setExecutionExceptionHandler((e, command, parsed) -> Exit.after(e, command.getErr()));
    }

    private static int execute(ParseResult parsed) {
        if (parsed.hasSubcommand()) {
            try {
                ArgumentChecks.check(parsed.subcommand());
            } catch (BadInputException | UncheckedIOException | InvalidPathException e) {
                return Exit.after(e, parsed.commandSpec().commandLine().getErr());
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static <T> ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (BadInputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String release =
                    Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
            return new String[] {"kerrgrid " + release + " (kernel version " + Kernel.VERSION + ")"};
        }
    }
}
