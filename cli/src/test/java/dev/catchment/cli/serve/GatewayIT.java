package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catchment.runtime.Service;
import io.micronaut.web.router.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** The HTTP interface, against a whole pipeline. */
class GatewayIT {
    private static final int REQUEST_BYTES = 1 << 20;

    private static Rig rig;
    private static Deployment deployment;
    private static Api api;

    @BeforeAll
    static void start() {
        rig = new Rig(Map.of("catchment.limits.request-size", "1MB", "catchment.limits.targets", 500));
        deployment = rig.withBroker(List.of(Service.values()));
        api = Rig.api(deployment, Service.GATEWAY);
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    void knowsAProblemAsSoonAsItHasTakenIt() {
        Api.Reply reply = api.send("POST", "/v1/problems", Samples.small(1)).expect(202);
        String id = reply.json().get("id").asText();

        assertThat(api.get(reply.header("Location"))
                        .expect(200)
                        .json()
                        .get("id")
                        .asText())
                .isEqualTo(id);
        JsonNode status = api.awaitEnd(id);
        assertThat(status.get("state").asText()).isEqualTo("succeeded");
        assertThat(status.get("converged").asBoolean()).isTrue();
        assertThat(status.at("/levels/0/stages").fieldNames())
                .toIterable()
                .containsExactly("grid", "auction", "interior", "shifts");
    }

    @Test
    void takesFilesByTheirLastPathSegment() {
        String form = """
                --b\r
                Content-Disposition: form-data; name="problem"\r
                \r
                {"targets": "data/depots.csv", "tolerance": 1e-3}\r
                --b\r
                Content-Disposition: form-data; name="file"; filename="depots.csv"\r
                \r
                name,x,y
                Øst,0.2,0.5
                Vest,0.8,0.5\r
                --b--\r
                """;
        Api multipart = api.with("Content-Type", "multipart/form-data; boundary=b");
        multipart.submit("files", form);

        assertThat(api.awaitResult("files").get("cells").findValuesAsText("id")).containsExactly("Øst", "Vest");
        assertThat(multipart
                        .send("POST", "/v1/previews", form)
                        .expect(200)
                        .json()
                        .get("targetCount")
                        .asInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "no boundary here", "--b\r\nContent-Disposition: form-data; name=\"problem\"\r\n\r\n{"})
    void aBrokenFormIsRefused(String form) {
        api.with("Content-Type", "multipart/form-data; boundary=b")
                .put("broken", form)
                .expect(400);
        api.with("Content-Type", "multipart/form-data").put("broken", form).expect(400);
    }

    @Test
    void neverOpensAFileThatARequestNames(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("targets.csv"), "x,y\n0.2,0.5\n0.8,0.5\n");
        JsonNode error =
                api.put("path", "{\"targets\": \"" + file + "\"}").expect(400).json();
        assertThat(error.get("field").asText()).startsWith("targets");
    }

    @Test
    void anIdHoldsOneProblemUntilItIsDeleted() {
        String id = "one%20id%2F%C3%A9+1;&";
        api.submit(id, Samples.small(2));
        api.submit(id, " " + Samples.small(2));
        api.put(id, Samples.small(3)).expect(409);
        Samples.assertSolves(api.awaitResult(id), Samples.small(2));
        assertThat(api.status(id).get("id").asText()).isEqualTo("one id/é+1;&");

        api.send("DELETE", "/v1/problems/" + id, "").expect(204);
        api.get("/v1/problems/" + id).expect(404);
        api.submit(id, Samples.small(3));
        Samples.assertSolves(api.awaitResult(id), Samples.small(3));
    }

    @Test
    void listsNewestFirstInPages() {
        List<String> ids = List.of("page-1", "page-2", "page-3");
        for (String id : ids) {
            api.submit(id, Samples.small(4));
            api.awaitEnd(id);
        }
        JsonNode first = api.get("/v1/problems?state=succeeded&limit=2").json();
        JsonNode second = api.get(
                        "/v1/problems?limit=1&after=" + first.get("next").asText())
                .json();

        assertThat(first.get("problems").findValuesAsText("id")).containsExactly("page-3", "page-2");
        assertThat(second.get("problems").findValuesAsText("id")).containsExactly("page-1");
        assertThat(api.get("/v1/problems?state=failed").json().get("problems")).isEmpty();
    }

    @Test
    void streamsStatesUntilTheEnd() {
        api.submit("events", Samples.small(5));
        Api.Reply reply = api.get("/v1/problems/events/events").expect(200);

        assertThat(reply.header("Content-Type")).startsWith("text/event-stream");
        assertThat(reply.text().lines().filter(line -> line.startsWith("data:")))
                .last()
                .asString()
                .contains("\"state\":\"succeeded\"");
    }

    @Test
    void aLongSolveHoldsNothingUpAndStopsWhenCancelled() {
        api.submit("endless", Samples.endless(1));
        Api.eventually(
                () -> assertThat(api.status("endless").get("level").asInt()).isPositive());
        api.submit("passes", Samples.small(6));
        Samples.assertSolves(api.awaitResult("passes"), Samples.small(6));
        assertThat(api.status("endless").get("state").asText()).isEqualTo("running");
        api.get("/v1/problems/endless/result").expect(409);

        api.send("POST", "/v1/problems/endless/cancel", "");

        assertThat(api.awaitEnd("endless").get("state").asText()).isEqualTo("cancelled");
        Api.eventually(() -> assertThat(Rig.STAGES)
                .map(stage -> Rig.api(deployment, stage))
                .allSatisfy(stage -> {
                    assertThat(stage.metric("catchment_jobs_running")).isZero();
                    assertThat(stage.metric("catchment_stored_bytes")).isZero();
                }));
        api.send("POST", "/v1/problems/passes/cancel", "").expect(409);
    }

    @ParameterizedTest
    @CsvSource({
        "cells.csv, text/csv, id",
        "partition.geojson, application/geo+json, FeatureCollection",
        "partition.gpkg, application/geopackage+sqlite3, gpkg_contents",
        "partition.svg, image/svg+xml, <svg",
        "partition.png, image/png, PNG",
        "density.png, image/png, PNG",
        "problem, application/json, targets",
        "levels/1, application/json, boundaryBoxes"
    })
    void servesAProblemsFiles(String file, String type, String content) {
        api.submit("served", Samples.small(7));
        api.awaitEnd("served");
        Api.Reply reply = api.get("/v1/problems/served/" + file).expect(200);

        assertThat(reply.header("Content-Type")).startsWith(type);
        assertThat(reply.text()).contains(content);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST   | /v1/problems              | {"targets": [{"position": [0, 0], "mass": -1}]} | 400 | targets[0].mass
            POST   | /v1/problems              | {"targts": []}                                  | 400 | targts
            POST   | /v1/problems              | {"targets":                                     | 400 |
            POST   | /v1/problems              | ''                                              | 400 |
            PUT    | /v1/problems/a%0Ab        | {}                                              | 400 | id
            GET    | /v1/problems?state=done   | ''                                              | 400 | state
            GET    | /v1/problems?limit=0      | ''                                              | 400 | limit
            GET    | /v1/problems?after=x      | ''                                              | 400 | after
            GET    | /v1/problems/none?wait=-1 | ''                                              | 400 | wait
            GET    | /v1/problems/none         | ''                                              | 404 |
            DELETE | /v1/problems/none         | ''                                              | 404 |
            GET    | /v1/nothing               | ''                                              | 404 |
            PATCH  | /v1/problems              | ''                                              | 405 |
            """)
    void errorsAreProblemDetails(String method, String path, String body, int status, String field) {
        Api.Reply reply = api.send(method, path, body).expect(status);

        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(reply.json().get("status").asInt()).isEqualTo(status);
        assertThat(reply.json().get("detail").asText()).isNotBlank();
        if (field != null) {
            assertThat(reply.json().get("field").asText()).isEqualTo(field);
        }
    }

    @Test
    void refusesWhatIsPastALimit() {
        assertThat(api.put("many", Samples.random(1, 501, "\"name\": \"many\""))
                        .expect(400)
                        .text())
                .contains("500");
        assertThat(api.put("long", " ".repeat(REQUEST_BYTES) + Samples.small(1))
                        .expect(413)
                        .text())
                .contains("catchment.limits.request-size");
    }

    @Test
    void refusesPagesOfOtherOrigins() {
        Api foreign = api.with("Origin", "https://elsewhere.example");

        foreign.put("foreign", Samples.small(1)).expect(403);
        assertThat(foreign.get("/v1/problems").expect(403).header("Access-Control-Allow-Origin"))
                .isEmpty();
        api.with("Sec-Fetch-Site", "cross-site").get("/v1/problems").expect(403);
        api.with("Origin", api.address().toString()).get("/v1/problems").expect(200);
    }

    @Test
    void reportsOnEveryStage() {
        api.submit("counted", Samples.small(8));
        api.awaitEnd("counted");

        Api.eventually(() -> assertThat(api.get("/v1/stages").json().findValuesAsText("instances"))
                .containsExactly("1", "1", "1", "1"));
        assertThat(Rig.STAGES).map(stage -> Rig.api(deployment, stage)).allSatisfy(stage -> {
            stage.get("/health/liveness").expect(200);
            assertThat(stage.metric("catchment_batches_total")).isPositive();
            assertThat(stage.metric("catchment_boxes_total")).isPositive();
            assertThat(stage.metric("catchment_batch_time_seconds_sum")).isPositive();
            assertThat(stage.metric("catchment_failures_total")).isZero();
            stage.get("/v1/problems").expect(404);
        });
    }

    @Test
    void servesTheDashboardAndDescribesEveryRoute() {
        assertThat(api.get("/").expect(200).text()).contains("<title>Catchment");
        Map<String, Map<String, Map<String, ?>>> description =
                new Yaml().load(api.get("/openapi.yml").expect(200).text());

        assertThat(deployment.context(Service.GATEWAY).getBean(Router.class).uriRoutes())
                .filteredOn(route -> route.getUriMatchTemplate().toString().startsWith("/v1")
                        && !route.getHttpMethodName().equals("HEAD"))
                .isNotEmpty()
                .allSatisfy(route -> assertThat(description
                                .get("paths")
                                .get(route.getUriMatchTemplate().toString()))
                        .containsKey(route.getHttpMethodName().toLowerCase(Locale.ROOT)));
    }
}
