package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the readers of one problem share: its files, its limits, and what they have to tell the user. */
final class Reading {
    private final FileSource files;
    private final Limits limits;
    private final List<Warning> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> fileFields = new ArrayList<>();

    Reading(FileSource files, Limits limits) {
        this.files = files;
        this.limits = limits;
    }

    Limits limits() {
        return limits;
    }

    /** The file whose name a field holds. */
    InputFile open(Field field) {
        if (field.text().isBlank()) {
            throw field.expected("a file's name");
        }

        fileFields.add(field.path());
        try {
            return file(field, field.text());
        } catch (IOException e) {
            throw unreadable(field, field.text(), e);
        }
    }

    /** Whether a field names a file, so that its refusals already point into that file. */
    boolean opened(String field) {
        return fileFields.contains(field);
    }

    private InputFile file(Field field, String path) throws IOException {
        return new InputFile(
                field.path(), Words.printable(path), path, files.read(path), other -> sideFile(field, other));
    }

    /** A side file that is there must be read, or the file beside it would be misread. */
    private Optional<InputFile> sideFile(Field field, String path) {
        try {
            return Optional.of(file(field, path));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        } catch (IOException e) {
            throw unreadable(field, path, e);
        }
    }

    private static InvalidProblemException unreadable(Field field, String path, IOException e) {
        return field.fault(Words.printable("cannot read " + path + ": " + FileSource.whyUnreadable(e)));
    }

    Field json(Text text) {
        return Field.root(JsonInput.parse(text, limits.targets(), limits.pixels()));
    }

    void warn(String code, String message) {
        warn(new Warning(code, message));
    }

    void warn(Warning warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    /** Warns if a code page was guessed, and some text that the result repeats depends on the guess. */
    void warnOfEncoding(InputFile file, @Nullable Charset guess, Collection<String> repeated, String fix) {

        if (guess != null) {
            String name = file.name().isEmpty() ? "The problem" : file.name();
            repeated.stream()
                    .filter(word -> word.chars().anyMatch(c -> c > Byte.MAX_VALUE))
                    .findFirst()
                    .ifPresent(word -> warn(
                            "encoding-guessed",
                            name + " is not UTF-8, and was read as " + guess.name() + ". If " + Words.quote(word)
                                    + " is spelt wrongly, " + fix + "."));
        }
    }

    void note(String note) {
        notes.add(note);
    }

    List<Warning> warnings() {
        return warnings;
    }

    List<String> notes() {
        return notes;
    }
}
