package dev.catchment.cli;

import dev.catchment.cli.client.ProblemState;
import dev.catchment.cli.report.Console;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "Show how far a problem has come.",
        footer = {"%nExample:", "  catchment status ID --server http://localhost:8080"})
final class StatusCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The id that submit printed.")
    String id = "";

    @Mixin
    ServerOptions server = new ServerOptions();

    @Option(names = "--json", description = "Print the state as JSON.")
    boolean json;

    @Override
    int run(Console console) throws IOException, InterruptedException {
        ProblemState state = server.gateway().state(id);
        if (json) {
            console.line(state::write);
        } else {
            console.lines(state.describe());
        }
        return ExitStatus.OK;
    }
}
