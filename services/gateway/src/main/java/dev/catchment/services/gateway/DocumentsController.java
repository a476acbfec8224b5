package dev.catchment.services.gateway;

import dev.catchment.formats.in.ProblemJson;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.DensityImage;
import dev.catchment.formats.map.GisFile;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.result.AssignmentsCsv;
import dev.catchment.formats.result.CellsCsv;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A problem's files: what was asked, how each level looked, and the answer. */
@Controller(value = "/v1/problems/{id}", produces = MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class DocumentsController {
    private final Feed feed;
    private final Documents documents;

    DocumentsController(Feed feed, Documents documents) {
        this.feed = feed;
        this.documents = documents;
    }

    @Get("/result")
    HttpResponse<byte[]> result(String id) {
        return HttpResponse.ok(documents.resultJson(solved(id))).contentType(MediaType.APPLICATION_JSON);
    }

    @Get("/cells.csv")
    HttpResponse<byte[]> cells(String id) throws IOException {
        Result result = documents.result(solved(id));
        return file("text/csv; charset=utf-8", out -> CellsCsv.write(result, out));
    }

    @Get("/assignments.csv")
    HttpResponse<byte[]> assignments(String id) throws IOException {
        Entry entry = solved(id);
        Result result = documents.result(entry);
        Submission submission = documents.submission(entry);
        AssignmentsCsv.whyNot(submission, result).ifPresent(reason -> {
            throw new Refusal(HttpStatus.NOT_FOUND, reason);
        });
        return file(
                "text/csv; charset=utf-8",
                out -> AssignmentsCsv.write(submission, result, () -> documents.partition(entry, result), out));
    }

    @Get("/partition.{format}")
    HttpResponse<byte[]> partition(String id, String format) throws IOException {
        PartitionFile file = Arrays.stream(PartitionFile.values())
                .filter(candidate -> candidate.fileName().equals("partition." + format))
                .findAny()
                .orElseThrow(() -> new Refusal(
                        HttpStatus.NOT_FOUND,
                        "there is no format \"" + format
                                + "\"; ask for geojson, wgs84.geojson, gpkg, svg, png or obj"));
        Entry entry = solved(id);
        Result result = documents.result(entry);
        file.whyNot(result).ifPresent(reason -> {
            throw new Refusal(HttpStatus.NOT_FOUND, reason);
        });
        Partition partition = documents.partition(entry, result);
        return file(
                file.mediaType(), out -> file.write(documents.submission(entry).problem(), result, partition, out));
    }

    @Get("/partition.gpkg")
    HttpResponse<byte[]> geoPackage(String id) throws IOException {
        return gis(id, GisFile.GEOPACKAGE);
    }

    @Get("/partition.wgs84.geojson")
    HttpResponse<byte[]> wgs84(String id) throws IOException {
        return gis(id, GisFile.WGS84);
    }

    @Get("/labels.tif")
    HttpResponse<byte[]> labels(String id) throws IOException {
        return gis(id, GisFile.LABELS);
    }

    private HttpResponse<byte[]> gis(String id, GisFile file) throws IOException {
        Entry entry = solved(id);
        Result result = documents.result(entry);
        Submission submission = documents.submission(entry);
        file.whyNot(submission, result).ifPresent(reason -> {
            throw new Refusal(HttpStatus.NOT_FOUND, reason);
        });
        return file(
                file.mediaType(), out -> file.write(submission, result, () -> documents.partition(entry, result), out));
    }

    @Get("/problem")
    HttpResponse<byte[]> problem(String id) throws IOException {
        Problem problem = documents.submission(feed.require(id)).problem();
        return file(MediaType.APPLICATION_JSON, out -> ProblemJson.write(problem, out));
    }

    @Get("/density.png")
    HttpResponse<byte[]> density(String id) throws IOException {
        return file(
                MediaType.IMAGE_PNG,
                DensityImage.of(documents.submission(feed.require(id)).problem())::writePng);
    }

    @Get("/levels/{level}")
    HttpResponse<LevelSketch> level(String id, @PathVariable("level") String number) {
        if (!number.matches("[0-9]{1,9}")) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "level", "is \"" + number + "\"; give a whole number from 1");
        }
        int level = Integer.parseInt(number);
        Entry known = feed.require(id);
        Entry entry = known.judgedAt(level).isPresent() ? known : feed.requireLatest(id);
        long judgedAt = entry.judgedAt(level)
                .orElseThrow(() -> new Refusal(
                        HttpStatus.NOT_FOUND,
                        "the problem has no finished level " + level + "; levels are counted from 1"));
        return HttpResponse.ok(LevelSketch.of(documents.sketch(entry, level, judgedAt)))
                .contentType(MediaType.APPLICATION_JSON);
    }

    private Entry solved(String id) {
        Entry known = feed.require(id);
        Entry entry = known.state() == State.SUCCEEDED ? known : feed.requireLatest(id);
        Status status = entry.status(false);
        if (status.state() != State.SUCCEEDED) {
            String why = status.error() == null
                    ? "is " + status.state().code()
                    : "failed: " + status.error().message();
            throw new Refusal(HttpStatus.CONFLICT, "there is no result, since the problem " + why);
        }
        return entry;
    }

    private static HttpResponse<byte[]> file(String mediaType, Content content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        content.writeTo(out);
        return HttpResponse.ok(out.toByteArray()).contentType(mediaType);
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}
