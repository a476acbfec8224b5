package dev.catchment.services.gateway;

import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.DensityImage;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import dev.catchment.solver.Warning;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows how a problem would be read, without submitting it. */
@Controller("/v1/previews")
@ExecuteOn(TaskExecutors.BLOCKING)
final class PreviewsController {
    private static final int MOST_TARGETS = 5_000;

    private final Uploads uploads;

    PreviewsController(Uploads uploads) {
        this.uploads = uploads;
    }

    @Post(consumes = {MediaType.APPLICATION_JSON, MediaType.MULTIPART_FORM_DATA})
    Preview preview(HttpRequest<?> request) throws IOException {
        Submission submission = uploads.read(request);
        Problem problem = submission.problem();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        DensityImage.of(problem).writePng(png);
        return new Preview(
                Map.of(
                        "min",
                        problem.domain().min().toArray(),
                        "max",
                        problem.domain().max().toArray()),
                Geography.of(problem),
                problem.targets().size(),
                problem.targets().stream()
                        .limit(problem.count().isPresent() ? 0 : MOST_TARGETS)
                        .map(Marker::of)
                        .toList(),
                submission.notes(),
                submission.warnings(),
                Base64.getEncoder().encodeToString(png.toByteArray()));
    }

    record Preview(
            Map<String, double[]> domain,
            @Nullable Geography geography,
            int targetCount,
            List<Marker> targets,
            List<String> notes,
            List<Warning> warnings,
            String density) {}

    /** A target as a problem would list it. */
    record Marker(
            String id,
            double[] position,
            @Nullable Double mass,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Boolean fixed) {
        static Marker of(Target target) {
            Capacity limits = Objects.requireNonNullElse(target.capacity(), Capacity.ANY);
            return new Marker(
                    target.id(),
                    target.position().toArray(),
                    Double.isNaN(target.mass()) ? null : target.mass(),
                    limits.min() > 0 ? limits.min() : null,
                    Double.isFinite(limits.max()) ? limits.max() : null,
                    target.fixed() ? true : null);
        }
    }
}
