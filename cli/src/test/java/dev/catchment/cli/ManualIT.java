package dev.catchment.cli;

import static dev.catchment.cli.Run.catchment;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.catchment.cli.serve.LocalPipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the product: its problems solve, its commands run, and its flags and links exist. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class ManualIT {
    private static final Path ROOT = Path.of("..");
    /** A block is run if it uses the product... */
    private static final Pattern USES = Pattern.compile("\\b(?:catchment|curl|kcat) ");
    /** ...unless it builds, installs or deploys something, or is meant for another server than the local one. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            "\\b(?:serve|docker|mvn|tar|apt|java) "
                    + "|\\bserve$|://(?!GATEWAY)|--server (?!http://GATEWAY)|kcat(?!.*-b BROKER)|curl(?!.*GATEWAY)",
            Pattern.MULTILINE);
    /** One pipeline serves every page, and an HTTP error is a failure. */
    private static final String PRELUDE = """
            catchment() {
              [[ $1 != submit || $* == *--server* ]] || set -- "$@" --server http://GATEWAY
              command catchment "$@"
            }
            curl() { command curl --silent --show-error --fail "$@"; }
            """;

    private static Installation installed;
    private static LocalPipeline pipeline;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path scratch) throws IOException, InterruptedException {
        installed = Installation.in(scratch);
        pipeline = LocalPipeline.start();
    }

    @AfterAll
    static void stop() {
        pipeline.close();
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(ROOT);
                Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    static List<String> problems() throws IOException {
        return pages().stream()
                .flatMap(page -> blocks(page, "json"))
                .filter(json -> json.contains("\"targets\":") && !json.contains("\"state\":"))
                .toList();
    }

    static List<Path> pagesWithCommands() throws IOException {
        return pages().stream().filter(page -> !script(page).isEmpty()).toList();
    }

    @ParameterizedTest(name = "problem {index}")
    @MethodSource("problems")
    void problemsSolve(String problem) throws IOException, InterruptedException {
        copyExamples();

        Run run = catchment("solve", Run.write(folder.resolve("shown.json"), problem), "--json");

        assertThat(run.expect(0).result().converged()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void commandsRun(Path page) throws IOException, InterruptedException {
        copyExamples();
        Run.write(folder.resolve("large.json"), Run.STRIPS + " ".repeat(1_000_000));
        String script = (PRELUDE + script(page))
                .replace("GATEWAY", pipeline.gateway().getAuthority())
                .replace("BROKER", pipeline.broker());

        assertThat(installed.run(folder, script).expect(0).out()).isNotBlank();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void flagsExist(Path page) {
        String commands = blocks(page, "sh").collect(joining()).replace("\\\n", " ");
        for (MatchResult command :
                find("\\bcatchment ([a-z]+) ([^|&;#\\n]*)", commands).toList()) {
            String help = catchment(command.group(1), "--help").expect(0).out();

            assertThat(find("(?<!\\S)--[a-z-]+", command.group(2)).map(MatchResult::group))
                    .allSatisfy(flag -> assertThat(help).containsPattern(flag + "[=,\\s]"));
        }
    }

    private void copyExamples() throws IOException, InterruptedException {
        installed
                .run(folder, "cp -R '" + installed.home().resolve("examples") + "' .")
                .expect(0);
    }

    /** The page's blocks that can be run here, in order. Those for kcat need it to be installed. */
    private static String script(Path page) {
        boolean hasKcat =
                Stream.of(System.getenv("PATH").split(":")).anyMatch(bin -> Files.isExecutable(Path.of(bin, "kcat")));
        return blocks(page, "sh")
                .map(block -> block.replaceAll("(?m)^(?:mvn|git|cd) .*\\n", "")
                        .replace("./catchment", "catchment")
                        .replaceAll("(?:localhost|127\\.0\\.0\\.1):8080", "GATEWAY")
                        .replaceAll("(?:localhost|127\\.0\\.0\\.1):9092", "BROKER"))
                .filter(block ->
                        USES.matcher(block).find() && !LEFT_OUT.matcher(block).find())
                .filter(block -> hasKcat || !block.contains("kcat"))
                .collect(joining());
    }

    private static Stream<String> blocks(Path page, String language) {
        return find("(?ms)^```" + language + "\\n(.*?)^```", text(page)).map(block -> block.group(1));
    }

    private static Stream<MatchResult> find(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results();
    }

    private static String text(Path page) {
        return contentOf(page.toFile(), UTF_8);
    }
}
