package dev.catchment.cli;

import dev.catchment.cli.report.Console;
import dev.catchment.cli.report.Content;
import dev.catchment.cli.report.ProgressLines;
import dev.catchment.cli.report.ResultFolder;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.GisFile;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.Stipple;
import dev.catchment.formats.result.AssignmentsCsv;
import dev.catchment.formats.result.CellsCsv;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Solve problems in this process, with no broker.",
        footer = {
            "%nExamples:",
            "  catchment solve problem.json --tolerance 1e-8 --json",
            "  catchment solve --density people.tif --targets depots.csv --cost geodesic --out territories"
        })
final class SolveCommand extends ProblemsCommand {
    private static final int MOST_THREADS = 4096;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one per processor).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    void checkFlags() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw misuse("--threads is " + threads + "; give 1 to " + MOST_THREADS);
        }
    }

    @Override
    int run(List<Task> tasks, Console console) throws InterruptedException {
        return forEach(tasks, console, task -> {
            Result result = solve(task, console);
            return deliver(task, result, new Drawn(task, result, console), console);
        });
    }

    private Result solve(Task task, Console console) {
        Submission submission = task.job().submission();
        try (ProgressLines progress = new ProgressLines(console, task.job().title(), quiet)) {
            Solver solver = Solver.create().withThreads(threads).withListener(progress);
            return submission.annotate(solver.solve(submission.problem()));
        }
    }

    /** A result's files, made here. The partition is drawn only if one of them needs it. */
    private static final class Drawn implements ResultFolder.Files {
        private final Task task;
        private final Result result;
        private final Console console;
        private @Nullable Partition partition;

        Drawn(Task task, Result result, Console console) {
            this.console = console;
            this.task = task;
            this.result = result;
        }

        @Override
        public void writeResult(OutputStream out) throws IOException {
            ResultJson.write(task.job().id(), result, out);
        }

        @Override
        public void writeCells(OutputStream out) throws IOException {
            CellsCsv.write(result, out);
        }

        @Override
        public Optional<Content> assignments() {
            Submission submission = task.job().submission();
            return AssignmentsCsv.whyNot(submission, result).isPresent()
                    ? Optional.empty()
                    : Optional.of(out -> AssignmentsCsv.write(submission, result, this::partition, out));
        }

        @Override
        public void writePartition(PartitionFile file, OutputStream out) throws IOException {
            file.write(task.job().submission(), result, partition(), out);
        }

        @Override
        public Optional<Content> gis(GisFile file) {
            Submission submission = task.job().submission();
            return file.whyNot(submission, result).isPresent()
                    ? Optional.empty()
                    : Optional.of(out -> file.write(submission, result, this::partition, out));
        }

        @Override
        public Optional<Content> stipple() {
            return Stipple.of(task.job().submission().problem(), result).map(stipple -> stipple::write);
        }

        private Partition partition() {
            if (partition == null) {
                partition = Partition.of(task.job().submission(), result);
                partition
                        .warnings()
                        .forEach(warning -> console.status("Warning (" + warning.code() + "): " + warning.message()));
            }
            return partition;
        }
    }
}
