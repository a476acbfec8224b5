package dev.catchment.services.gateway;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.in.Regions;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.Dots;
import dev.catchment.formats.map.Handovers;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.RegionsFile;
import dev.catchment.formats.map.Stipple;
import dev.catchment.formats.result.Trip;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a page needs to show a problem on a map, and to ask about places on it. */
@Controller(value = "/v1/problems/{id}", produces = MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class MapsController {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

    private final Feed feed;
    private final Documents documents;
    private final CommandProducer commands;

    MapsController(Feed feed, Documents documents, CommandProducer commands) {
        this.feed = feed;
        this.documents = documents;
        this.commands = commands;
    }

    @Get("/map")
    HttpResponse<MapContext> context(String id) {
        return json(MapContext.of(documents.submission(feed.require(id))));
    }

    @Get("/regions.geojson")
    HttpResponse<byte[]> regions(String id) throws IOException {
        Submission submission = documents.submission(feed.require(id));
        Regions regions = submission.regions();
        if (regions == null) {
            throw new Refusal(HttpStatus.NOT_FOUND, "regions.geojson is for a density that is made of regions.");
        }
        return Content.answer(
                PartitionFile.GEOJSON.mediaType(),
                out -> RegionsFile.write(
                        regions, submission.ids(), submission.problem().current(), out));
    }

    @Get("/points")
    HttpResponse<byte[]> points(String id) throws IOException {
        Entry entry = documents.solved(id);
        Dots dots = Dots.of(documents.submission(entry).problem(), documents.result(entry))
                .orElseThrow(() -> new Refusal(HttpStatus.NOT_FOUND, "points is for a density of points in 2-D."));
        return Content.answer(MediaType.APPLICATION_JSON, dots::writeJson);
    }

    @Get("/" + Stipple.FILE_NAME)
    HttpResponse<byte[]> stipple(String id) throws IOException {
        Entry entry = documents.solved(id);
        Stipple stipple = Stipple.of(documents.submission(entry).problem(), documents.result(entry))
                .orElseThrow(() -> new Refusal(
                        HttpStatus.NOT_FOUND,
                        Stipple.FILE_NAME + " is for targets that were relocated over an image."));
        return Content.answer(PartitionFile.SVG.mediaType(), stipple::write);
    }

    @Get("/locate")
    HttpResponse<Map<String, Object>> locate(String id, @QueryValue(defaultValue = "") String at) {
        Entry entry = documents.solved(id);
        Result result = documents.result(entry);
        String[] words = at.strip().split("\\s*,\\s*", -1);
        int dimension = result.domain().dimension();
        if (words.length != dimension || !Arrays.stream(words).allMatch(NUMBER.asMatchPredicate())) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST,
                    "at",
                    "is " + Words.quote(at) + "; give " + dimension + " coordinates with commas between them");
        }
        double[] point = Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
        Box domain = result.domain();
        if (Crs.of(result.crs(), result.cost()).filter(Crs::isGeographic).isPresent()) {
            point[0] = Longitudes.into(domain, point[0]);
        }
        if (IntStream.range(0, dimension)
                .anyMatch(axis -> point[axis] < domain.min().get(axis)
                        || point[axis] > domain.max().get(axis))) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "at", "is " + at + "; give a point in the problem's domain");
        }
        Trip trip = Trip.from(Point.of(point), result, () -> documents.submission(entry));
        return json(
                trip.cell() == Assignments.UNSERVED
                        ? Map.of("id", "")
                        : Map.of("id", result.cells().get(trip.cell()).id(), "cost", trip.cost()));
    }

    @Get("/handovers")
    HttpResponse<byte[]> handovers(String id, @QueryValue(defaultValue = "") String to) throws IOException {
        if (to.isEmpty()) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "to", "is missing; give the id of the problem to compare with");
        }
        Handovers.Run before = run(id);
        Handovers.Run after = run(to);
        Handovers.whyNot(before, after).ifPresent(reason -> {
            throw new Refusal(HttpStatus.CONFLICT, reason);
        });
        return Content.answer(MediaType.APPLICATION_JSON, Handovers.between(before, after)::writeJson);
    }

    private Handovers.Run run(String id) {
        Entry entry = documents.solved(id);
        Result result = documents.result(entry);
        Submission submission = documents.submission(entry);
        return new Handovers.Run(submission, result, () -> documents.partition(entry, result));
    }

    @Delete(value = "/drawing", consumes = MediaType.ALL)
    HttpResponse<?> stopDrawing(String id) {
        commands.stopDrawing(feed.requireLatest(id));
        return HttpResponse.noContent();
    }

    private static <T> HttpResponse<T> json(T body) {
        return HttpResponse.ok(body).contentType(MediaType.APPLICATION_JSON);
    }
}
