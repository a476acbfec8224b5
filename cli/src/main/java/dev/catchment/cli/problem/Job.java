package dev.catchment.cli.problem;

import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.json.Json;
import dev.catchment.formats.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** One problem from the command line, read and checked, with the id that its result will carry. */
public final class Job {
    private final String id = UUID.randomUUID().toString();
    private final String source;
    private final Text text;
    private final UnaryOperator<Json.Members> flags;
    private final LocalFiles files;
    private final Limits limits;
    private final Submission submission;

    Job(String source, Text text, UnaryOperator<Json.Members> flags, LocalFiles files, Limits limits) {
        this.source = source;
        this.text = text;
        this.flags = flags;
        this.files = files;
        this.limits = limits;
        submission = ProblemReader.read(text, flags, files, limits);
    }

    public String id() {
        return id;
    }

    /** Its file's name as it was given, or empty if it has none. */
    public String source() {
        return source;
    }

    /** Its file's name without folder or extension, which is safe as a folder's name. */
    public String stem() {
        String stem = new File(source).getName().replaceFirst("\\.[^.]*$", "");
        return stem.matches("[-.]*") ? "problem" : stem;
    }

    /** What progress lines and the summary call it. */
    public String title() {
        return submission.problem().name().orElse(stem());
    }

    public Submission submission() {
        return submission;
    }

    /** The files that it was read from. */
    public List<Path> inputs() {
        return files.paths();
    }

    /** What a gateway needs to read the same problem. */
    public Upload upload() throws IOException {
        Json.Members saved = ProblemReader.parse(text, limits);
        return Upload.of(text.file().bytes(), saved, flags.apply(saved), files.named());
    }
}
