package dev.catchment.cli;

import dev.catchment.cli.problem.LocalFiles;
import dev.catchment.cli.problem.TableOptions;
import dev.catchment.cli.report.Console;
import dev.catchment.cli.report.WholeFile;
import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.result.Located;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.formats.result.Territories;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "locate",
        description = "Add each point's cell, or each polygon's shares of the cells, to the rows of a file, as CSV.",
        footer = {"%nExample:", "  catchment locate territories/result.json customers.csv --out assigned.csv"})
final class LocateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "RESULT", description = "A result.json, or the folder that holds it.")
    String result = "";

    @Parameters(
            index = "1",
            paramLabel = "POINTS",
            description = "Points or polygons, in any format that targets or regions take, or - for standard input.")
    String points = "";

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write here, and not to standard output.")
    @Nullable
    Path out;

    @Mixin
    TableOptions table = new TableOptions();

    @Option(
            names = "--crs",
            paramLabel = "SYSTEM",
            description = "The points' coordinate system, if their file does not name it.")
    @Nullable
    String crs;

    @Override
    int run(Console console) throws IOException {
        LocalFiles files = new LocalFiles(Path.of(""));
        Result solved = ResultJson.read(files.result("result", result)).result();
        InputFile file = files.argument("points", points);
        Territories drawn = files.besideResult(result, PartitionFile.GEOJSON.fileName())
                .flatMap(partition -> Territories.read(partition, solved))
                .orElse(null);
        Located located = Located.of(
                solved,
                drawn,
                file,
                table.forFile(Limits.DEFAULT.unpackedBytes()),
                crs == null ? null : Crs.required("--crs", crs));
        if (out != null) {
            // Side files have been read by now, and are inputs too.
            WholeFile.check(out, files.paths());
        }
        if (out == null) {
            console.print(located::write);
        } else {
            WholeFile.write(out, located::write);
        }
        located.warnings().forEach(warning -> console.status("Warning: " + warning.message()));
        return ExitStatus.OK;
    }
}
