package dev.catchment.services.gateway;

import dev.catchment.formats.in.ProblemJson;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.DensityImage;
import dev.catchment.formats.map.GisFile;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.Provisional;
import dev.catchment.formats.result.AssignmentsCsv;
import dev.catchment.formats.result.CellsCsv;
import dev.catchment.schemas.internal.ProvisionalRecord;
import dev.catchment.schemas.internal.SketchRecord;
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
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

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
        return HttpResponse.ok(documents.resultJson(documents.solved(id))).contentType(MediaType.APPLICATION_JSON);
    }

    @Get("/cells.csv")
    HttpResponse<byte[]> cells(String id) throws IOException {
        Result result = documents.result(documents.solved(id));
        return Content.answer("text/csv; charset=utf-8", out -> CellsCsv.write(result, out));
    }

    @Get("/assignments.csv")
    HttpResponse<byte[]> assignments(String id) throws IOException {
        Entry entry = documents.solved(id);
        Result result = documents.result(entry);
        Submission submission = documents.submission(entry);
        AssignmentsCsv.whyNot(submission, result).ifPresent(reason -> {
            throw new Refusal(HttpStatus.NOT_FOUND, reason);
        });
        return Content.answer(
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
        Entry entry = documents.solved(id);
        Result result = documents.result(entry);
        file.whyNot(result).ifPresent(reason -> {
            throw new Refusal(HttpStatus.NOT_FOUND, reason);
        });
        Partition partition = documents.partition(entry, result);
        return Content.answer(file.mediaType(), out -> file.write(documents.submission(entry), result, partition, out));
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
        Entry entry = documents.solved(id);
        Result result = documents.result(entry);
        Submission submission = documents.submission(entry);
        file.whyNot(submission, result).ifPresent(reason -> {
            throw new Refusal(HttpStatus.NOT_FOUND, reason);
        });
        return Content.answer(
                file.mediaType(), out -> file.write(submission, result, () -> documents.partition(entry, result), out));
    }

    @Get("/problem")
    HttpResponse<byte[]> problem(String id) throws IOException {
        Problem problem = documents.submission(feed.require(id)).problem();
        return Content.answer(MediaType.APPLICATION_JSON, out -> ProblemJson.write(problem, out));
    }

    @Get("/density.png")
    HttpResponse<byte[]> density(String id) throws IOException {
        return Content.answer(
                MediaType.IMAGE_PNG,
                DensityImage.of(documents.submission(feed.require(id)).problem())::writePng);
    }

    @Get("/levels/{level}")
    HttpResponse<LevelSketch> level(String id, @PathVariable("level") String number) {
        return HttpResponse.ok(LevelSketch.of(sketch(id, number))).contentType(MediaType.APPLICATION_JSON);
    }

    @Get("/levels/{level}/map")
    HttpResponse<byte[]> levelMap(String id, @PathVariable("level") String number) throws IOException {
        ProvisionalRecord best = sketch(id, number).getBest();
        if (best == null) {
            return HttpResponse.noContent();
        }
        Provisional map = new Provisional(numbers(best.getPositions()), numbers(best.getShifts()), best.getThreshold());
        Submission submission = documents.submission(feed.require(id));
        return Content.answer(MediaType.APPLICATION_JSON, out -> map.writeJson(submission, out));
    }

    private static double[] numbers(List<Double> list) {
        return list.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private SketchRecord sketch(String id, String number) {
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
        return documents.sketch(entry, level, judgedAt);
    }
}
