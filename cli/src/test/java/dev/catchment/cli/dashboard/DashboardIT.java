package dev.catchment.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catchment.cli.serve.LocalPipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The dashboard in a real browser, over a real pipeline that needs its API key. */
@EnabledIf(
        value = "dev.catchment.cli.dashboard.Browser#isInstalled",
        disabledReason = "it needs Chromium or Chrome, and chromedriver, on the PATH")
class DashboardIT {
    private static final String KEY = "the-dashboard-test-key";
    private static final String MARKUP = "<i>north & south</i>";

    @TempDir
    static Path folder;

    @AutoClose
    private static LocalPipeline pipeline;

    @AutoClose
    private static Browser browser;

    @BeforeAll
    static void startAndGiveTheKey() {
        pipeline = LocalPipeline.start(Map.of("catchment.gateway.api-key", KEY));
        browser = new Browser(folder);
        open("");
        browser.type("dialog input", "not the key", Keys.ENTER);
        browser.expectText("dialog", "refused that key");
        browser.type("dialog input", KEY, Keys.ENTER);
        browser.expectText(".problems", "No problems yet");
        assertThat(browser.complaints()).isNotEmpty().allMatch(line -> line.contains("status of 401"));
    }

    @AfterEach
    void consoleIsClean() {
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void uploadedFilesGoThroughEveryStageToAMapAndADownload() throws IOException {
        // The west holds three quarters of the mass and its target asks for as much, so the border is x = 1.
        Path raster = file("people.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n300 100\n");
        Path targets = file("depots.csv", "site,x,y,load\n" + MARKUP + ",0.5,0.5,3\neast,1.5,0.5,1\n");
        open("submit");
        browser.type("#density", raster.toString());
        browser.type("#targets", targets.toString());
        browser.type("[name=id]", "site", Keys.TAB);
        browser.type("[name=mass]", "load", Keys.TAB);
        browser.type("#name", MARKUP);
        browser.click("Run");

        browser.expectText(".state", "Succeeded");
        browser.expect("h1", headings -> headings.containsExactly(MARKUP));
        browser.expect(
                ".levels tbody tr:first-child .work",
                stages -> stages.hasSize(4).allMatch(work -> work.matches("(?s).* boxes.*\\b(\\d+) of \\1 batch.*")));
        // The mean distance from the centre of a unit square is (√2 + asinh 1) / 6 = 0.3825979.
        browser.expectText(".figure strong", "0.382");

        browser.expectText(".caption", "2 cells");
        browser.clickMap(-60, 60);
        browser.expect(".chosen h3", ids -> ids.containsExactly(MARKUP));
        browser.expect(".chosen dd", figures -> figures.startsWith("75%", "75%", "300"));
        browser.click("Amount");
        browser.expect(".cells .name", ids -> ids.containsExactly("east", MARKUP));
        browser.click("Boundary boxes");
        browser.expectText(".caption", "boxes across");

        browser.click("GeoJSON");
        JsonNode map = new ObjectMapper()
                .readTree(browser.downloaded("partition.geojson").toFile());
        assertThat(map.findValuesAsText("id")).containsExactly(MARKUP, "east");

        open("");
        browser.expect(".problems .name", names -> names.contains(MARKUP));
        browser.expect("main i", elements -> elements.isEmpty());
    }

    @Test
    void clickedTargetsAreSolvedEditedAndRunAgain() {
        open("submit");
        browser.expectText(".hint", "Click to add");
        browser.clickMap(-100, 40);
        browser.clickMap(90, -70);
        browser.click("Run");
        browser.expect(".cells .name", ids -> ids.containsExactly("1", "2"));

        browser.click("Edit and run again");
        browser.expectText(".hint", "Click to add");
        browser.clickMap(20, 120);
        browser.expectText("form", "It starts from the last result's shifts.");
        browser.click("Run");
        browser.expect(".cells td:nth-child(3)", shares -> shares.containsExactly("33.33%", "33.33%", "33.33%"));
    }

    @Test
    void theCubeIsSeenInSlices() {
        open("submit");
        browser.click("A cube");
        browser.expectText(".hint", "3-D");
        browser.click("Run");
        browser.expectText(".caption", "Drag to pan");
        browser.click("Slice x");
        browser.expectText(".caption", "At x = 0.5");
        browser.type(".map canvas", Keys.ENTER);
        browser.expectText(".chosen", "20%");
    }

    @Test
    void aLongProblemIsWatchedCancelledAndDeleted() {
        Random random = new Random(1);
        String targets = Stream.generate(() -> String.format(
                        Locale.ROOT,
                        "{\"position\": [%f, %f, %f]}",
                        random.nextDouble(),
                        random.nextDouble(),
                        random.nextDouble()))
                .limit(3000)
                .collect(Collectors.joining(","));
        produce("long", "{\"method\": \"classic\", \"tolerance\": 1e-9, \"targets\": [" + targets + "]}");
        open("");
        browser.expect(".stage h3", stages -> stages.containsExactly("Grid", "Auction", "Interior", "Shifts"));
        browser.expect(".stage .pill", loads -> loads.anyMatch(load -> load.matches(".*(Working|Bottleneck)")));
        browser.click("long");
        browser.expectText(".current", "batch");

        browser.click("Cancel");
        browser.expectText(".state", "Cancelled");
        browser.click("Delete");
        browser.expectText("dialog", "Delete long?");
        browser.click("Delete");
        browser.expect(
                ".problems :is(.name, .empty)", names -> names.isNotEmpty().doesNotContain("long"));
    }

    @Test
    void aBadProblemFromKafkaShowsWhyItFailed() {
        produce("bad", "{\"targets\": [{\"position\": [0.5, 0.5], \"mass\": -1}]}");
        open("");
        browser.click("bad");
        browser.expectText(".state", "Failed");
        browser.expectText(".notice.bad", "targets[0].mass");
    }

    @Test
    void errorsStandBesideTheirFields() throws IOException {
        open("submit");
        browser.type("#targets", file("typo.csv", "x,y\n0.2,0.3\n0.7,O.6\n").toString());
        browser.expectText("#targets-error", "O.6");
        assertThat(browser.complaints()).singleElement().asString().contains("status of 400");

        browser.type("#tolerance", "tight");
        browser.click("Run");
        browser.expectText("#tolerance-error", "Give a number");
    }

    private static void open(String page) {
        browser.open(pipeline.gateway().resolve("/#/" + page));
    }

    private static Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private static void produce(String id, String json) {
        Map<String, Object> settings = Map.of("bootstrap.servers", pipeline.broker());
        try (Producer<String, String> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>("catchment.problems", id, json));
        }
    }
}
