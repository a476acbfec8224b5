package dev.catchment.cli;

import dev.catchment.cli.problem.Job;
import dev.catchment.cli.problem.ProblemOptions;
import dev.catchment.cli.report.Console;
import dev.catchment.cli.report.ResultFolder;
import dev.catchment.cli.report.Summary;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code solve} and {@code submit} share: every problem is read, and its folder checked, before any is solved. */
abstract class ProblemsCommand extends Subcommand {
    @Option(names = "--json", description = "Print each result as one line of JSON, in the order given.")
    boolean json;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            description = "Write result.json, cells.csv and the partition files here. Several problems get a folder"
                    + " each, named after their files.")
    @Nullable
    Path out;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    boolean quiet;

    @Mixin
    ProblemOptions options = new ProblemOptions();

    /** A problem that was read, and where its files go. */
    record Task(Job job, @Nullable ResultFolder folder) {}

    /** The work on one problem, which gives its exit status. */
    interface Work {
        int on(Task task) throws IOException, InterruptedException;
    }

    abstract int run(List<Task> tasks, Console console) throws IOException, InterruptedException;

    /** Refuses flags that do not go together. */
    abstract void checkFlags();

    @Override
    final int run(Console console) throws IOException, InterruptedException {
        checkFlags();
        if (options.isEmpty()) {
            throw misuse("give a problem file, --targets FILE or --count N");
        }
        List<Job> jobs = new ArrayList<>();
        for (String source : options.sources()) {
            try {
                jobs.add(options.read(source));
            } catch (InvalidProblemException e) {
                ExitStatus.report(e, e.field().equals("problem") ? "" : source, console);
            }
        }
        return jobs.size() < options.sources().size() ? ExitStatus.BAD_INPUT : run(tasks(jobs), console);
    }

    private List<Task> tasks(List<Job> jobs) throws IOException {
        List<Path> inputs = jobs.stream().flatMap(job -> job.inputs().stream()).toList();
        Set<String> taken = new HashSet<>();
        List<Task> tasks = new ArrayList<>();
        for (Job job : jobs) {
            String name = job.stem();
            for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
                name = job.stem() + "-" + n;
            }
            Path folder = out == null || jobs.size() == 1 ? out : out.resolve(name);
            tasks.add(new Task(job, folder == null ? null : ResultFolder.prepare(folder, inputs)));
        }
        return tasks;
    }

    /** Works on each problem in turn. One that fails does not stop the others. */
    static int forEach(List<Task> tasks, Console console, Work work) throws InterruptedException {
        int status = ExitStatus.OK;
        for (Task task : tasks) {
            try {
                status = ExitStatus.worse(status, work.on(task));
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                status =
                        ExitStatus.worse(status, ExitStatus.report(e, task.job().source(), console));
            }
        }
        return status;
    }

    /** Prints a result, writes its files even if nobody is left to read the printing, and gives its exit status. */
    final int deliver(Task task, Result result, ResultFolder.Files files, Console console) throws IOException {
        List<String> written;
        try {
            print(task.job(), result, files, console);
        } finally {
            written = task.folder() == null
                    ? List.of()
                    : task.folder().write(result, files, step -> {
                        if (!quiet) {
                            console.status(task.job().title() + ": " + step);
                        }
                    });
        }
        if (!json) {
            console.lines(written);
        } else if (!quiet) {
            written.forEach(console::status);
        }
        return ExitStatus.of(result);
    }

    private void print(Job job, Result result, ResultFolder.Files files, Console console) throws IOException {
        List<String> notes = job.submission().notes();
        if (!json) {
            console.lines(Summary.of(job.title(), result, notes));
            return;
        }
        console.line(files::writeResult);
        if (!quiet) {
            notes.forEach(console::status);
        }
        Summary.cautions(result).forEach(console::status);
    }
}
