package dev.catchment.cli;

import dev.catchment.cli.report.Console;
import dev.catchment.cli.report.StandardOutput;
import dev.catchment.cli.serve.ServeCommand;
import dev.catchment.formats.text.Words;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. */
@Command(
        name = "catchment",
        description = "Shares a density among targets at the least transport cost, with guaranteed bounds.",
        subcommands = {
            SubmitCommand.class,
            SolveCommand.class,
            ServeCommand.class,
            ListCommand.class,
            StatusCommand.class,
            ResultCommand.class,
            CancelCommand.class,
            LocateCommand.class,
            CompletionCommand.class,
            HelpCommand.class
        },
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Catchment.Version.class,
        abbreviateSynopsis = true,
        sortOptions = false,
        usageHelpWidth = 100,
        footer = {
            "%nExamples:",
            "  catchment submit --density people.tif --targets depots.csv --cost geodesic --out territories",
            "  catchment solve problem.json --json",
            "  catchment help solve",
            "%nExit status: 0 converged or done, 2 bad input, 3 not converged or limits broken, 1 anything else."
        })
public final class Catchment {
    private final Console console;

    private Catchment(Console console) {
        this.console = console;
    }

    public static void main(String[] args) {
        Console console = new Console(new StandardOutput(), System.err, Boolean.getBoolean("catchment.terminal"));
        Runtime.getRuntime().addShutdownHook(new Thread(console::hush));
        System.exit(run(console, args));
    }

    /** Runs a command and gives its exit status. */
    static int run(Console console, String... args) {
        CommandLine command = new CommandLine(new Catchment(console))
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setOut(console.help())
                .setErr(console.errors())
                .setParameterExceptionHandler((e, given) -> misuse(e, console))
                .setExecutionExceptionHandler((e, line, parsed) -> ExitStatus.report(e, "", console));
        try {
            return command.execute(args);
        } catch (OutOfMemoryError e) {
            return ExitStatus.report(e, "", console);
        }
    }

    private static int misuse(ParameterException e, Console console) {
        console.error(Words.printable(String.valueOf(e.getMessage())));
        CommandSpec command = e.getCommandLine().getCommandSpec();
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String typed = unmatched.getUnmatched().get(0);
            Set<String> known = typed.startsWith("-")
                    ? command.optionsMap().keySet()
                    : command.subcommands().keySet();
            Words.nearest(typed, known).ifPresent(near -> console.status("Did you mean " + near + "?"));
        }
        console.status("See: " + command.qualifiedName() + " --help");
        return ExitStatus.BAD_INPUT;
    }

    Console console() {
        return console;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Catchment.class.getPackage().getImplementationVersion();
            return new String[] {"catchment " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
