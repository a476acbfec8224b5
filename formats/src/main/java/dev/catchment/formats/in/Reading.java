package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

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
        String name = Words.printable(field.text());
        fileFields.add(field.path());
        try {
            return new InputFile(field.path(), name, files.read(field.text()));
        } catch (IOException e) {
            throw field.fault("cannot read " + name + ": " + Words.printable(FileSource.whyUnreadable(e)));
        }
    }

    /** Whether a field names a file, so that its refusals already point into that file. */
    boolean opened(String field) {
        return fileFields.contains(field);
    }

    /** The file beside another, with the same stem and this extension, if there is one. */
    Optional<InputFile> sidecar(Field field, String extension) {
        String name = field.text().replaceFirst("\\.[^./\\\\]*$", "") + extension;
        try {
            return Optional.of(new InputFile(field.path(), name, files.read(name)));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    void checkTargets(InputFile file, int count) {
        if (count > limits.targets()) {
            throw file.fault("has more than the limit of " + Words.count(limits.targets())
                    + " targets; use fewer, or raise the limit");
        }
    }

    Field json(Text text) {
        return Field.root(JsonInput.parse(text, limits.targets(), limits.pixels()));
    }

    void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    /** Warns if a code page was guessed, and some text that the result repeats depends on the guess. */
    void warnOfEncoding(Text text, Collection<String> repeated, String fix) {
        Charset guess = text.guessedEncoding();
        if (guess != null) {
            String name =
                    text.file().name().isEmpty() ? "The problem" : text.file().name();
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
