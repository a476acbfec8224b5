package dev.catchment.cli;

import dev.catchment.cli.problem.LocalFiles;
import dev.catchment.cli.problem.TableOptions;
import dev.catchment.cli.report.Console;
import dev.catchment.cli.report.WholeFile;
import dev.catchment.formats.result.LocatedPoints;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "locate",
        description = "Add each point's cell to the rows of a CSV file.",
        footer = {"%nExample:", "  catchment locate territories/result.json customers.csv --out assigned.csv"})
final class LocateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "RESULT", description = "A result.json, or the folder that holds it.")
    String result = "";

    @Parameters(index = "1", paramLabel = "POINTS", description = "A CSV file of points, or - for standard input.")
    String points = "";

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write here, and not to standard output.")
    @Nullable
    Path out;

    @Mixin
    TableOptions table = new TableOptions();

    @Override
    int run(Console console) throws IOException {
        LocalFiles files = new LocalFiles(Path.of(""));
        Result solved = ResultJson.read(files.result("result", result)).result();
        Text text = Text.of(files.argument("points", points), table.encoding());
        if (out != null) {
            WholeFile.check(out, files.paths());
        }
        LocatedPoints located = LocatedPoints.of(solved, text, table.positionColumns(), table.decimal());
        if (out == null) {
            console.print(located::write);
        } else {
            WholeFile.write(out, located::write);
        }
        Charset guess = text.guessedEncoding();
        if (guess != null) {
            console.status("Warning: " + points + " is not UTF-8, and was read as " + guess.name()
                    + ". If its text comes out wrongly, name its code page with --encoding.");
        }
        if (located.outside() > 0) {
            console.status("Warning: " + Words.count(located.outside()) + " of " + Words.count(located.size())
                    + " points lie outside the result's domain. Each still gets the cell whose shift minus cost is"
                    + " largest there.");
        }
        return ExitStatus.OK;
    }
}
