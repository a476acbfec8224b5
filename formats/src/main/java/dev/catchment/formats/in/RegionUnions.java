package dev.catchment.formats.in;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/**
 * Cells that are unions of whole regions.
 *
 * @param areas one per cell, and last the regions that are unserved
 */
public record RegionUnions(List<Geometry> areas) {
    /** The territories of a result, if it shares out whole regions. */
    public static Optional<RegionUnions> of(Submission submission, Result result) {
        Regions regions = submission.regions();
        Assignments rows = result.assignments();
        if (regions == null || rows == null || result.whole() == null) {
            return Optional.empty();
        }
        int unserved = result.cells().size();
        List<List<Geometry>> members = Stream.<List<Geometry>>generate(ArrayList::new)
                .limit(unserved + 1L)
                .toList();
        for (int row = 0; row < rows.size(); row++) {
            int cell = rows.cells()[row];
            members.get(cell == Assignments.UNSERVED ? unserved : cell)
                    .add(regions.polygons().get(rows.points()[row]));
        }
        return Optional.of(new RegionUnions(members.stream()
                .map(some -> some.isEmpty() ? Polygons.FACTORY.createPolygon() : Polygons.union(some))
                .toList()));
    }

    /** Names the cells that are in several pieces. */
    Optional<Warning> warning(Result result) {
        List<String> ids = IntStream.range(0, result.cells().size())
                .filter(cell -> areas.get(cell).getNumGeometries() > 1)
                .mapToObj(cell -> result.cells().get(cell).id())
                .toList();
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "several-pieces",
                (ids.size() == 1 ? "1 territory is" : Words.count(ids.size()) + " territories are")
                        + " in several pieces: " + Words.list(ids) + ". Islands cause this, and so can balancing whole"
                        + " regions, which takes no account of which ones touch."));
    }
}
