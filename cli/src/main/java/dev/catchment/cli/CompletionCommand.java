package dev.catchment.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.cli.report.Console;
import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash and zsh.",
        footer = {"%nExample:", "  source <(catchment completion)"})
final class CompletionCommand extends Subcommand {
    @Override
    int run(Console console) throws IOException {
        String script = AutoComplete.bash(spec.root().name(), spec.root().commandLine());
        console.print(out -> out.write(script.getBytes(UTF_8)));
        return ExitStatus.OK;
    }
}
