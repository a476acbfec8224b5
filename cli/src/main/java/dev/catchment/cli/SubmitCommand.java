package dev.catchment.cli;

import dev.catchment.cli.client.Answer;
import dev.catchment.cli.client.Gateway;
import dev.catchment.cli.report.Console;
import dev.catchment.cli.report.ProgressLines;
import dev.catchment.cli.serve.LocalPipeline;
import dev.catchment.formats.in.Limits;
import dev.catchment.runtime.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "submit",
        description = {
            "Send problems through the Kafka pipeline and follow them.",
            "Without --server, a broker and all services run in this process for as long as it takes."
        },
        footer = {
            "%nExamples:",
            "  catchment submit --density people.tif --targets depots.csv --cost geodesic --out territories",
            "  catchment submit north.json south.json --server http://localhost:8080 --no-wait"
        })
final class SubmitCommand extends ProblemsCommand {
    @Mixin
    ServerOptions server = new ServerOptions();

    @Option(names = "--no-wait", description = "Print the problems' ids, and leave them to the server.")
    boolean noWait;

    @Override
    void checkFlags() {
        if (noWait && !server.isGiven()) {
            throw misuse("--no-wait needs --server URL, since the embedded pipeline ends with this command");
        }
        if (noWait && out != null) {
            throw misuse("--no-wait has no result to write; fetch it later with: catchment result ID --out DIR");
        }
    }

    @Override
    int run(List<Task> tasks, Console console) throws IOException, InterruptedException {
        if (server.isGiven()) {
            return run(tasks, server.gateway(), console);
        }
        if (!quiet) {
            console.status("Starting a Kafka broker and the five services...");
        }
        try (LocalPipeline pipeline = LocalPipeline.start(limits())) {
            return run(tasks, new Gateway(pipeline.gateway(), null), console);
        }
    }

    /** The problems have been read within the user's own limits, so the pipeline adds only those that it must. */
    private Map<String, Object> limits() {
        Limits limits = options.limits();
        return Map.of(
                "catchment.limits.targets", limits.targets(),
                "catchment.limits.pixels", Math.min(limits.pixels(), Settings.MOST_PIXELS),
                "catchment.limits.request-size", "2047MB");
    }

    /** Sends all before following any, so that the pipeline works on them side by side. */
    private int run(List<Task> tasks, Gateway gateway, Console console) throws InterruptedException {
        List<Task> sent = new ArrayList<>();
        int status = forEach(tasks, console, task -> {
            String id = task.job().id();
            gateway.submit(id, task.job().upload(), console::status);
            if (noWait) {
                console.lines(List.of(json ? "{\"id\":\"" + id + "\"}" : id));
            } else {
                sent.add(task);
                if (server.isGiven() && !quiet) {
                    console.status("Submitted " + task.job().title() + " as " + id);
                }
            }
            return ExitStatus.OK;
        });
        return ExitStatus.worse(status, forEach(sent, console, task -> follow(task, gateway, console)));
    }

    private int follow(Task task, Gateway gateway, Console console) throws IOException, InterruptedException {
        try (ProgressLines progress = new ProgressLines(console, task.job().title(), quiet)) {
            gateway.follow(task.job().id(), progress, console::status).requireResult();
        }
        Answer answer = Answer.fetch(gateway, task.job().id());
        return deliver(task, answer.result(), answer, console);
    }
}
