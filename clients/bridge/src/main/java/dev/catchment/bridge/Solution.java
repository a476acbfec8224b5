package dev.catchment.bridge;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.GisFile;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.Stipple;
import dev.catchment.formats.result.AssignmentsCsv;
import dev.catchment.formats.result.CellsCsv;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.solver.Progress;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A problem with its result, from which the result's files are made when they are asked for. */
final class Solution {
    /** The parts of a request before its files. */
    private static final int HEAD = 4;

    private final Submission submission;
    private final Result result;
    private @Nullable Partition partition;

    /** A result has no such file. */
    static final class AbsentFileException extends IOException {
        AbsentFileException(String why) {
            super(why);
        }
    }

    private Solution(Submission submission, Result result) {
        this.submission = submission;
        this.result = result;
    }

    /**
     * Solves a request. Its parts are the problem's JSON, the number of threads, and the limits on targets and on pixels,
     * each empty for its default. Then come three for each file: its name, and either its path or else its content.
     */
    static Solution of(Message request, Consumer<Progress> listener) {
        Limits limits = new Limits(
                setting(request, 2).orElse(Limits.DEFAULT.targets()),
                setting(request, 3).map(Integer::longValue).orElse(Limits.DEFAULT.pixels()));
        Submission submission = ProblemReader.read(request.part(0), files(request), limits);
        Solver solver = Solver.create().withListener(listener);
        Result result =
                setting(request, 1).map(solver::withThreads).orElse(solver).solve(submission.problem());
        return new Solution(submission, submission.annotate(result));
    }

    private static Optional<Integer> setting(Message request, int part) {
        return Optional.of(request.text(part)).filter(text -> !text.isEmpty()).map(Integer::valueOf);
    }

    private static FileSource files(Message request) {
        return name -> {
            for (int part = HEAD; part < request.parts().size(); part += 3) {
                if (request.text(part).equals(name)) {
                    String path = request.text(part + 1);
                    return path.isEmpty() ? ByteBuffer.wrap(request.part(part + 2)) : mapped(Path.of(path));
                }
            }
            throw new NoSuchFileException(name, null, "there is no such file; check its name and folder");
        };
    }

    /** A mapped file takes no heap, and only the domain's window of a raster is read. */
    private static ByteBuffer mapped(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
        }
    }

    byte[] json() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultJson.write(UUID.randomUUID().toString(), result, out);
        return out.toByteArray();
    }

    /** One of the files that the command writes beside {@code result.json}. */
    byte[] file(String name) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Optional<PartitionFile> drawing = Arrays.stream(PartitionFile.values())
                .filter(file -> file.fileName().equals(name))
                .findFirst();
        Optional<GisFile> map = Arrays.stream(GisFile.values())
                .filter(file -> file.fileName().equals(name))
                .findFirst();
        if (drawing.isPresent()) {
            refuseIf(drawing.get().whyNot(result));
            drawing.get().write(submission, result, partition(), out);
        } else if (map.isPresent()) {
            refuseIf(map.get().whyNot(submission, result));
            map.get().write(submission, result, this::partition, out);
        } else if (name.equals(AssignmentsCsv.FILE_NAME)) {
            refuseIf(AssignmentsCsv.whyNot(submission, result));
            AssignmentsCsv.write(submission, result, this::partition, out);
        } else if (name.equals(Stipple.FILE_NAME)) {
            Stipple.of(submission.problem(), result)
                    .orElseThrow(() -> new AbsentFileException("This result has no " + name + "."))
                    .write(out);
        } else if (name.equals("cells.csv")) {
            CellsCsv.write(result, out);
        } else {
            throw new AbsentFileException("No result has a file named " + name + ".");
        }
        return out.toByteArray();
    }

    private static void refuseIf(Optional<String> whyNot) throws AbsentFileException {
        if (whyNot.isPresent()) {
            throw new AbsentFileException(whyNot.get());
        }
    }

    private synchronized Partition partition() {
        if (partition == null) {
            partition = Partition.of(submission, result);
        }
        return partition;
    }
}
