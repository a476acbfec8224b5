package dev.catchment.cli;

import dev.catchment.cli.client.Answer;
import dev.catchment.cli.client.Gateway;
import dev.catchment.cli.client.ProblemState;
import dev.catchment.cli.report.Console;
import dev.catchment.cli.report.ProgressLines;
import dev.catchment.cli.report.ResultFolder;
import dev.catchment.cli.report.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "result",
        description = "Fetch a problem's result: as JSON, or with --out as files and a summary.",
        footer = {"%nExample:", "  catchment result ID --server http://localhost:8080 --wait --out territories"})
final class ResultCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The id that submit printed.")
    String id = "";

    @Mixin
    ServerOptions server = new ServerOptions();

    @Option(names = "--wait", description = "Follow the problem until it ends.")
    boolean wait;

    @Option(names = "--json", description = "Print the result as JSON even with --out.")
    boolean json;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            description = "Write result.json, cells.csv and the partition files here.")
    @Nullable
    Path out;

    @Override
    int run(Console console) throws IOException, InterruptedException {
        Gateway gateway = server.gateway();
        ProblemState state = gateway.state(id);
        if (wait && !state.hasEnded()) {
            try (ProgressLines progress = new ProgressLines(console, id, false)) {
                state = gateway.follow(id, progress, console::status);
            }
        }
        state.requireResult();
        ResultFolder folder = out == null ? null : ResultFolder.prepare(out, List.of());
        Answer answer = Answer.fetch(gateway, id);
        if (folder == null || json) {
            console.line(answer::writeResult);
            Summary.cautions(answer.result()).forEach(console::status);
        } else {
            console.lines(Summary.of(state.title(), answer.result(), state.notes()));
        }
        if (folder != null) {
            folder.write(answer.result(), answer, step -> console.status(id + ": " + step))
                    .forEach(console::status);
        }
        return ExitStatus.of(answer.result());
    }
}
