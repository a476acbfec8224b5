package dev.catchment.cli.problem;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a table of points. */
public final class TableOptions {
    @Option(
            names = "--position-columns",
            paramLabel = "X,Y",
            split = ",",
            hideParamSyntax = true,
            description = "The coordinates' columns, by name or by number from 1. Longitude comes first.")
    private List<String> positionColumns = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The table's code page, such as windows-1251, if it is not Unicode.")
    private @Nullable String encoding;

    @Option(names = "--decimal", paramLabel = "MARK", description = "Its decimal mark, '.' or ',', if that is unclear.")
    private @Nullable String decimal;

    public List<String> positionColumns() {
        return positionColumns;
    }

    public @Nullable Charset encoding() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException unknown) {
            throw new InvalidProblemException(
                    "--encoding", "is \"" + encoding + "\"; give a code page such as windows-1252 or Shift_JIS");
        }
    }

    public @Nullable DecimalMark decimal() {
        if (decimal == null) {
            return null;
        }
        return switch (decimal) {
            case "." -> DecimalMark.POINT;
            case "," -> DecimalMark.COMMA;
            default -> throw new InvalidProblemException("--decimal", "is " + Words.quote(decimal) + "; give . or ,");
        };
    }
}
