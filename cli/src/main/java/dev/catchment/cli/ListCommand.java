package dev.catchment.cli;

import dev.catchment.cli.client.ProblemState;
import dev.catchment.cli.report.Console;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "list",
        description = "List a gateway's problems, newest first.",
        footer = {"%nExample:", "  catchment list --server http://localhost:8080 --state running"})
final class ListCommand extends Subcommand {
    @Mixin
    ServerOptions server = new ServerOptions();

    @Option(
            names = "--state",
            paramLabel = "STATE",
            description = "Only those that are queued, running, succeeded, failed or cancelled.")
    @Nullable
    String state;

    @Option(names = "--limit", paramLabel = "N", description = "At most this many (default: all).")
    int limit = Integer.MAX_VALUE;

    @Option(names = "--json", description = "Print each problem's state as one line of JSON.")
    boolean json;

    @Override
    int run(Console console) throws IOException, InterruptedException {
        if (limit < 1) {
            throw misuse("--limit is " + limit + "; give 1 or more");
        }
        List<ProblemState> problems = server.gateway().list(state, limit);
        if (json) {
            for (ProblemState problem : problems) {
                console.line(problem::write);
            }
        } else if (problems.isEmpty()) {
            console.status("There are no " + (state == null ? "" : state + " ") + "problems.");
        } else {
            console.lines(ProblemState.table(problems));
        }
        return ExitStatus.OK;
    }
}
