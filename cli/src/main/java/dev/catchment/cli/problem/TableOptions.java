package dev.catchment.cli.problem;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a file of points. */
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

    @Option(names = "--layer", paramLabel = "NAME", description = "The layer of a GeoPackage, or the file in a zip.")
    @Nullable
    String layer;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(
            names = "--header",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether a first row of numbers is a header, if that is unclear.")
    @Nullable
    Boolean header;

    /** The choices, for a file with any number of rows. */
    public FileOptions forFile(long mostBytes) {
        return new FileOptions(
                layer, sheet, encoding(), decimal(), header, positionColumns, Integer.MAX_VALUE, mostBytes);
    }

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
