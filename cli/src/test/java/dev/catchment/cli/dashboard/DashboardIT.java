package dev.catchment.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catchment.cli.dashboard.Workbooks.Sheet;
import dev.catchment.cli.serve.LocalPipeline;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    private static TileServer tiles;

    @AutoClose
    private static LocalPipeline pipeline;

    @AutoClose
    private static Browser browser;

    @BeforeAll
    static void startAndGiveTheKey() throws IOException {
        tiles = new TileServer();
        pipeline = LocalPipeline.start(Map.of(
                "catchment.gateway.api-key",
                KEY,
                "catchment.gateway.tiles.url",
                tiles.url(),
                "catchment.gateway.tiles.attribution",
                "Tiles by " + MARKUP));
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

    /**
     * Two squares of a tenth of a degree on the equator hold 3,000 and 1,000 people, and each has a clinic at its centre.
     * With 2,500 places in the west, 500 must go east; with 2,000, another 500.
     */
    @Test
    void anAnalystPlansFromRegionsAndAWorkbookThenEditsAndCompares() throws IOException {
        fillInTheForm();
        readTheAnswer();
        editCompareAndDownload();
    }

    private static void fillInTheForm() throws IOException {
        String square = """
                {"type": "Feature", "properties": {"code": %s, "residents": %s}, "geometry": {"type": "Polygon",
                 "coordinates": [[[%3$s, 0], [%4$s, 0], [%4$s, 0.1], [%3$s, 0.1], [%3$s, 0]]]}}""";
        Path wards = file(
                "wards.geojson",
                "{\"type\": \"FeatureCollection\", \"features\": [%s, %s]}"
                        .formatted(square.formatted(1, 3000, 10.0, 10.1), square.formatted(2, 1000, 10.1, 10.2)));
        Path book = Workbooks.write(
                folder.resolve("health.xlsx"),
                new Sheet("Notes", List.of("Topic,Remark", "Places,as budgeted")),
                new Sheet(
                        "Clinics",
                        List.of(
                                "Clinic,Across,Up,Today,Planned",
                                "West,10.05,0.05,2500,2000",
                                "East,10.15,0.05,5000,5000")));
        openEmptyForm();
        browser.type("#density", wards.toString());
        browser.choose("density-mass", "residents");
        browser.type("#targets", book.toString());
        browser.choose("targets-sheet", "Clinics");
        browser.choose("targets-id", "Clinic");
        browser.choose("targets-x", "Across");
        browser.choose("targets-y", "Up");
        browser.choose("cost", "Great circle");
        browser.click("Limits");
        browser.choose("targets-max", "Today");
        browser.expectText(".hint", "Edit these targets");
        // Until its coordinates were picked, the workbook was refused.
        assertThat(browser.complaints()).allMatch(line -> line.contains("status of 400"));

        browser.clickMap(40, 40);
        open("");
        open("submit");
        browser.expect("[name=targets-max] :checked", chosen -> chosen.containsExactly("Today"));
        browser.click("Run");
    }

    private static void readTheAnswer() {
        browser.expect("h1", headings -> headings.containsExactly("wards + health"));
        browser.expect(
                ".loads li",
                loads -> loads.satisfiesExactly(
                        west -> assertThat(west).contains("West", "2,500 of 2,500 · full"),
                        east -> assertThat(east).contains("East", "1,500 of 5,000 · 30% full")));
        browser.expect(
                ".figure",
                figures -> figures.satisfiesExactly(
                        mean -> assertThat(mean).matches("(?s)Mean trip\n4\\.\\d+ km\n.*nearest"),
                        farthest -> assertThat(farthest).matches("(?s)Farthest trip\n[\\d.]+ km\nto East"),
                        served -> assertThat(served).contains("4,000", "all of the demand"),
                        territories -> assertThat(territories).contains("1 full, 1 with room")));
        browser.expectText(".caption", "2 cells");
        browser.expect(".legend li", marks -> marks.contains("Territories", "Regions"));
        browser.expect(".scale", bars -> bars.containsExactly("2 km"));
        browser.expect(".credit", credits -> credits.containsExactly("Tiles by " + MARKUP));
        // At zoom z, 10.1° E is in column ⌊2^z · 190.1 / 360⌋, and the row just north of the equator is 2^(z − 1) − 1.
        await().untilAsserted(
                        () -> assertThat(tiles.requested()).containsAnyOf("/12/2162/2047.png", "/13/4325/4095.png"));
        browser.clickMap(0, 0);
        // The centre is 0.05° from either clinic.
        browser.expect(
                ".located dd", found -> found.contains("East").last().asString().matches("5\\.5\\d* km"));
    }

    private static void editCompareAndDownload() {
        browser.click("Edit and run again");
        browser.expect(".drop span", files -> files.containsExactly("wards.geojson", "health.xlsx"));
        browser.choose("targets-max", "Planned");
        browser.click("Run");
        browser.expectText(".loads", "2,000 of 2,000");
        browser.expectText(".legend", "Regions");

        browser.click("Compare");
        browser.expect(
                ".load-changes tbody td:last-child", changes -> changes.containsExactlyInAnyOrder("−20%", "+33.3%"));
        browser.expect(
                ".handovers tbody td",
                flow -> flow.startsWith("West → East").endsWith("12.5%").hasSize(3));
        browser.expectText(".legend", "Changes hands");
        browser.back();

        browser.click("Territories (CSV)");
        assertThat(browser.downloaded("wards-health-2-cells.csv")).content().contains("West", "East");
        browser.setWidth(390);
        browser.expectTrue("[...document.querySelectorAll('.cells .name button')]"
                + ".every(id => id.clientWidth >= id.scrollWidth) && document.documentElement.scrollWidth <= 390");
        browser.setWidth(Browser.WIDTH);
    }

    @Test
    void aRunFromElsewhereKeepsItsRegionsWhenEdited() throws Exception {
        Path land = file(
                "land.geojson", "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [400, 0], [0, 400], [0, 0]]]}");
        openEmptyForm();
        browser.type("#density", land.toString());
        browser.click("Choose them for me");
        browser.retype("#count", "1");
        browser.retype("#name", "Triangle");
        browser.click("Run");
        // As after a run from the command, or from another browser.
        browser.expectText(".caption", "1 cell");
        browser.expectTrue("!!indexedDB.deleteDatabase('catchment')");
        open("");
        browser.click("Triangle");
        browser.click("Edit and run again");
        browser.expectText(".drop span", "regions.geojson");
        browser.click("Run");
        browser.expectText("h1", "Triangle (2)");
        browser.click("GeoJSON");
        JsonNode cell = new ObjectMapper()
                .readTree(browser.downloaded("triangle-2-partition.geojson").toFile())
                .at("/features/0/geometry/coordinates/0");
        assertThat(cell)
                .hasSize(4)
                .allMatch(corner -> corner.get(0).asDouble() + corner.get(1).asDouble() <= 400);
    }

    @Test
    void aClickOnADotNamesItsAssignment() throws Exception {
        String targets =
                "'targets': [{'id': 'west', 'position': [0, 1], 'max': %d}, {'id': 'east', 'position': [3, 1]}]";
        run(
                "dots",
                "{'density': {'type': 'points', 'whole': true, 'points': [[0, 0], [2, 2], {'position': [1, 1], 'mass': 5}]}, "
                        + targets.formatted(5) + "}");
        String middle = assignment("dots", 3);
        browser.expectText(".figure", "the whole plan");
        browser.clickMap(2, 2);
        browser.expect(".located dd", found -> found.startsWith("1, 1", middle));

        run(
                "unserved",
                "{'density': {'type': 'points', 'points': [[0, 0], [2, 2], [1, 1]]},"
                        + " 'targets': [[0, 0], [2, 2]], 'nearest': true, 'reach': 1}");
        browser.expect(
                ".figure",
                figures -> figures.first().asString().contains("served").doesNotContain("nearest"));
        browser.clickMap(2, 2);
        browser.expect(".located dd", found -> found.containsExactly("1, 1", "nobody"));
    }

    @Test
    void keysWithNoFieldSurviveAnEdit() throws Exception {
        run(
                "kept",
                "{'density': {'type': 'points', 'points': [{'position': [0, 0], 'current': '2'}, {'position': [2, 2], 'current': '2'}]},"
                        + " 'targets': [[0, 0], [2, 2]], 'max': 2, 'cutoff': 5, 'moveCost': 0.5}");
        browser.click("Edit and run again");
        browser.expectText(".unlisted", "max 2, cutoff 5, moveCost 0.5, current");
        browser.click("Run");
        browser.expectText("h1", "(2)");
        String id = new ObjectMapper()
                .readTree(ask("GET", "", ""))
                .at("/problems/0/id")
                .asText();
        JsonNode again = new ObjectMapper().readTree(ask("GET", "/" + id + "/problem", ""));
        JsonNode first = new ObjectMapper().readTree(ask("GET", "/kept/problem", ""));
        assertThat(id).isNotEqualTo("kept");
        assertThat(List.of("density", "targets", "max", "cutoff", "moveCost"))
                .allSatisfy(key -> assertThat(again.get(key)).isNotNull().isEqualTo(first.get(key)));
    }

    /** Sends a problem as another client would, and opens its map. */
    private static void run(String id, String problem) throws Exception {
        ask("PUT", "/" + id, problem.replace('\'', '"'));
        open("problems/" + id);
        browser.expectText("h1", id);
        browser.expectText(".caption", "2 cells");
    }

    private static String assignment(String id, int point) throws Exception {
        return ask("GET", "/" + id + "/assignments.csv", "")
                .lines()
                .toList()
                .get(point)
                .split(",")[2];
    }

    private static String ask(String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(pipeline.gateway().resolve("/v1/problems" + path))
                .header("Authorization", "Bearer " + KEY)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> reply = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(reply.statusCode()).as(reply.body()).isLessThan(300);
        return reply.body();
    }

    @Test
    void uploadedFilesGoThroughEveryStageToAMapAndADownload() throws IOException {
        // The west holds three quarters of the mass and its target asks for as much, so the border is x = 1.
        Path raster = file("people.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n300 100\n");
        Path targets = file("depots.csv", "site,x,y,load\n" + MARKUP + ",0.5,0.5,3\neast,1.5,0.5,1\n");
        openEmptyForm();
        browser.type("#density", raster.toString());
        browser.type("#targets", targets.toString());
        browser.choose("targets-id", "site");
        browser.choose("targets-mass", "load");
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
        browser.expect(".chosen dd", figures -> figures.containsSequence("300", "300", "75%"));
        browser.click("Load");
        browser.expect(".cells .name", ids -> ids.containsExactly("east", MARKUP));
        browser.click("Boundary boxes");
        browser.expectText(".caption", "boxes across");

        browser.click("GeoJSON");
        JsonNode map = new ObjectMapper()
                .readTree(
                        browser.downloaded("i-north-south-i-partition.geojson").toFile());
        assertThat(map.findValuesAsText("id")).containsExactly(MARKUP, "east");

        open("");
        browser.expect(".problems .name", names -> names.contains(MARKUP));
        browser.expect("main i", elements -> elements.isEmpty());
    }

    @Test
    void clickedTargetsAreSolvedEditedAndRunAgain() {
        openEmptyForm();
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
        browser.expect(".cells td:nth-child(4)", shares -> shares.containsExactly("33.33%", "33.33%", "33.33%"));
    }

    @Test
    void theCubeIsSeenInSlices() {
        openEmptyForm();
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
        browser.expectTrue("(window.times ??= new Set()).add(document.querySelector('.clock').textContent).size > 3");

        browser.click("Cancel");
        browser.expectText(".state", "Cancelled");
        browser.click("Delete");
        browser.expectText("dialog", "Delete long?");
        browser.back();
        browser.expect("dialog", dialogs -> dialogs.isEmpty());
        browser.click("long");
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
        openEmptyForm();
        browser.type("#targets", file("typo.csv", "x,y\n0.2,0.3\n0.7,O.6\n").toString());
        browser.expectText("#targets-error", "O.6");
        assertThat(browser.complaints()).singleElement().asString().contains("status of 400");

        browser.type("#tolerance", "tight");
        browser.click("Run");
        browser.expectText("#tolerance-error", "Give a number");
        browser.click("Clear the form");
        browser.expectText(".hint", "Click to add");
    }

    private static void open(String page) {
        browser.open(pipeline.gateway().resolve("/#/" + page));
    }

    private static void openEmptyForm() {
        open("submit");
        browser.click("Clear the form");
        browser.expect(".drop span", files -> files.containsExactly("The same everywhere", "0 targets"));
        browser.expectText(".hint", "Click to add");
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
