package dev.catchment.services.gateway;

import dev.catchment.formats.in.Submission;
import dev.catchment.formats.json.CostJson;
import dev.catchment.formats.map.Dots;
import dev.catchment.formats.map.Provisional;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of a problem's map before it is solved; openapi.yml describes each field. Nulls are left out. */
record MapContext(
        Map<String, double[]> domain,
        @Nullable String cost,
        Result.Units units,
        @Nullable Geography geography,
        String demand,
        boolean whole,
        boolean clipped,
        boolean previews) {

    static MapContext of(Submission submission) {
        Problem problem = submission.problem();
        boolean regions = submission.regions() != null;
        return new MapContext(
                Map.of(
                        "min",
                        problem.domain().min().toArray(),
                        "max",
                        problem.domain().max().toArray()),
                CostJson.nameOf(problem.cost()).orElse(null),
                submission.units(),
                Geography.of(problem),
                regions ? "regions" : Dots.pointsOf(problem).isPresent() ? "points" : "density",
                problem.whole(),
                !regions && submission.outline() != null,
                Provisional.suits(problem));
    }
}
