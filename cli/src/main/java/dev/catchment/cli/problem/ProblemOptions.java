package dev.catchment.cli.problem;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.formats.in.Limits;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problems on a command line: files, flags that override them, or flags alone. */
public final class ProblemOptions {
    @Parameters(paramLabel = "PROBLEM", description = "Problem files, or - for standard input. Flags override them.")
    private List<Path> problems = new ArrayList<>();

    @Mixin
    Overrides overrides = new Overrides();

    @Option(names = "--max-targets", paramLabel = "N", description = "Refuse more targets (${DEFAULT-VALUE}).")
    int maxTargets = Limits.DEFAULT.targets();

    @Option(names = "--max-pixels", paramLabel = "N", description = "Refuse more pixels (${DEFAULT-VALUE}).")
    long maxPixels = Limits.DEFAULT.pixels();

    @Option(
            names = "--max-unpacked",
            paramLabel = "BYTES",
            description = "Refuse an archive that holds more (${DEFAULT-VALUE}).")
    long maxUnpacked = Limits.DEFAULT.unpackedBytes();

    public boolean isEmpty() {
        return problems.isEmpty() && overrides.targets == null && overrides.plan.count == null;
    }

    /** The problem files' names, or one empty name if the flags stand in for a file. */
    public List<String> sources() {
        return problems.isEmpty()
                ? List.of("")
                : problems.stream().map(Path::toString).toList();
    }

    /**
     * Reads one of {@link #sources}.
     *
     * @throws InvalidProblemException if it is bad input
     */
    public Job read(String source) {
        LocalFiles files =
                new LocalFiles(Objects.requireNonNullElse(Path.of(source).getParent(), Path.of("")));
        InputFile file =
                source.isEmpty() ? new InputFile("problem", "", UTF_8.encode("{}")) : files.argument("problem", source);
        return new Job(source, Text.of(file), problem -> overrides.apply(problem, files), files, limits());
    }

    public Limits limits() {
        try {
            return new Limits(maxTargets, maxPixels, maxUnpacked);
        } catch (IllegalArgumentException e) {
            throw new InvalidProblemException("limits", String.valueOf(e.getMessage()));
        }
    }
}
