package dev.catchment.formats.map;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.catchment.formats.in.Ids;
import dev.catchment.formats.in.Regions;
import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Box;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Result;
import dev.catchment.solver.Target;
import dev.catchment.solver.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Maps of problems with limits, points, whole regions, siting and periodic domains. */
class PlansTest {
    @Test
    void groundBeyondReachIsInNoCell() throws IOException {
        Submission submission = Results.plain(Problem.builder()
                .targets(List.of(
                        Target.limited("roomy", Point.of(0.3, 0.3), Capacity.ANY),
                        Target.limited("small", Point.of(0.75, 0.75), new Capacity(0, 1e-4))))
                .reach(0.2)
                .build());
        Result result = Results.solved(submission.problem());
        Partition partition = Partition.of(submission, result);
        assertThat(partition.polygons().get(0).getArea()).isCloseTo(Math.PI * 0.04, withinPercentage(0.01));
        assertThat(partition.polygons().get(1).getArea()).isCloseTo(1e-4, withinPercentage(0.1));
        assertThat(partition.unserved().getArea()).isCloseTo(1 - Math.PI * 0.04 - 1e-4, within(1e-5));
        assertThat(partition.warnings()).isEmpty();
        assertThat(text(out -> PartitionFile.GEOJSON.write(submission, result, partition, out)))
                .contains("\"unserved\":{\"type\":\"Feature\"");
        assertThat(svg(submission, result)).contains("<title>unserved</title>");
    }

    @Test
    void aCellThatCrossesAPeriodicEdgeIsDrawnInParts() {
        Problem problem = Problem.builder()
                .periodic(true, false)
                .target(Point.of(0.1, 0.5), 1)
                .target(Point.of(0.6, 0.5), 1)
                .build();
        Geometry cell = Partition.of(Results.plain(problem), Results.solved(problem))
                .polygons()
                .get(0);
        assertThat(cell.getNumGeometries()).isEqualTo(2);
        assertThat(cell.symDifference(strip(0, 0.35).union(strip(0.85, 1))).getArea())
                .isLessThan(1e-4);
    }

    @Property(tries = 8, seed = "2")
    void areasAreMassesOnATorusAndUnderLimits(@ForAll long seed) {
        Random random = new Random(seed);
        Problem.Builder builder = Results.scattered(2, 15, seed)
                .cost(random.nextBoolean() ? GroundCost.EUCLIDEAN : GroundCost.SQEUCLIDEAN)
                .tolerance(1e-4);
        Problem problem = (random.nextBoolean()
                        ? builder.periodic(true)
                        : builder.slack(0.5).reach(0.1))
                .build();
        Result result = Results.solved(problem);
        Partition partition = Partition.of(Results.plain(problem), result);
        assertThat(partition.withUnserved()).allMatch(Geometry::isValid);
        assertThat(CoverageValidator.isValid(partition.withUnserved().toArray(Geometry[]::new)))
                .isTrue();
        for (int cell = 0; cell < result.cells().size(); cell++) {
            assertThat(partition.polygons().get(cell).getArea())
                    .isCloseTo(result.cells().get(cell).mass(), withinPercentage(1));
        }
    }

    @Test
    void wholeRegionsAreMergedAndScatteredOnesNamed() throws IOException {
        Submission submission = strips(2, 2);
        Result result = submission.annotate(Results.solved(submission.problem()));
        List<Geometry> cells = Partition.of(submission, result).polygons();
        assertThat(cells.get(0).equalsTopo(strip(0, 2))).isTrue();
        assertThat(cells.get(1).equalsTopo(strip(2, 3).union(strip(4, 5)))).isTrue();
        assertThat(result.warnings())
                .filteredOn(warning -> warning.code().equals("several-pieces"))
                .extracting(Warning::message)
                .singleElement()
                .asString()
                .startsWith("1 territory is in several pieces: \"2\".");
    }

    @Test
    void wholeRegionsChangeHandsWhole() throws IOException {
        assertThat(handovers(strips(2, 2), strips(3, 1)))
                .startsWith("{\"moved\":0.25,\"flows\":[{\"from\":\"2\",\"to\":\"1\",\"mass\":0.25}],\"areas\":[{");
    }

    @Test
    void theAreaBetweenTwoBordersChangesHands() throws IOException {
        List<Submission> runs = IntStream.of(1, 3)
                .mapToObj(west -> Results.plain(Problem.builder()
                        .cost(GroundCost.SQEUCLIDEAN)
                        .target(Point.of(0.2, 0.5), west)
                        .target(Point.of(0.8, 0.5), 1)
                        .build()))
                .toList();
        assertThat(numbers(handovers(runs.get(0), runs.get(1)), "\"from\":\"2\",\"to\":\"1\",\"mass\":"))
                .containsExactly(new double[] {0.25}, within(1e-4));
        assertThat(handovers(runs.get(0), runs.get(0))).contains("\"flows\":[]");
    }

    @Test
    void pointsHaveTheirTargetsColours() throws IOException {
        Submission submission = Results.plain(strips(3, 1).problem());
        Result result = Results.solved(submission.problem());
        assertThat(text(Dots.of(submission.problem(), result).orElseThrow()::writeJson))
                .isEqualTo("{\"total\":4,\"points\":[[0.5,0.5,0],[1.5,0.5,0],[2.5,0.5,0],[4.5,0.5,1]]}");
        List<String> fills = Pattern.compile("<circle [^>]*fill=\"(#\\w+)")
                .matcher(svg(submission, result))
                .results()
                .map(dot -> dot.group(1))
                .toList();
        assertThat(fills.subList(0, 3)).containsOnly(fills.get(0)).doesNotContain(fills.get(3));
    }

    @Test
    void aStippleHasADotForEachTargetAndInksAsMuchAsTheImage() throws IOException {
        Problem problem = Problem.builder()
                .density(Density.of(Raster.wrap(new int[] {2, 1}, new double[] {1, 0}, Box.unit(2))))
                .cost(GroundCost.SQEUCLIDEAN)
                .count(8)
                .tolerance(1e-3)
                .build();
        String svg = text(Stipple.of(problem, Results.solved(problem)).orElseThrow()::write);
        assertThat(numbers(svg, "cx=\"")).hasSize(8);
        assertThat(Arrays.stream(numbers(svg, "cx=\"")).max().orElseThrow()).isLessThan(500);
        // Each dot just fits in a square that is an eighth of the black half.
        assertThat(numbers(svg, " r=\"")).containsOnly(new double[] {125}, within(0.5));
    }

    @Test
    void aPictureShowsWhereTargetsMovedFrom() throws IOException {
        Submission submission = Results.plain(
                Problem.builder().target(Point.of(0, 0), 1).relocate(true).build());
        // The domain is 900 points across, and its least corner is at (28, 976).
        assertThat(svg(submission, Results.solved(submission.problem())))
                .containsPattern("d=\"M28.0,976.0 47[78].\\d+,52[56].\\d+\"");
    }

    /** Four whole unit squares in a row, the last apart, for a target at each end. */
    private static Submission strips(double west, double east) {
        double[] centres = {0.5, 0.5, 1.5, 0.5, 2.5, 0.5, 4.5, 0.5};
        double[] masses = {1, 1, 1, 1};
        Problem problem = Problem.builder()
                .domain(new Box(Point.of(0, 0), Point.of(5, 1)))
                .density(Density.of(Points.wrap(2, centres, masses)))
                .whole(true)
                .target(Point.of(0, 0.5), west)
                .target(Point.of(5, 0.5), east)
                .build();
        Regions regions = new Regions(List.of(strip(0, 1), strip(1, 2), strip(2, 3), strip(4, 5)), masses, false);
        return new Submission(problem, null, List.of(), List.of(), regions, List.of(), null, Ids.NONE);
    }

    private static Geometry strip(double from, double to) {
        return Faces.GEOMETRY.toGeometry(new Envelope(from, to, 0, 1));
    }

    private static String handovers(Submission before, Submission after) throws IOException {
        return text(Handovers.between(run(before), run(after))::writeJson);
    }

    private static Handovers.Run run(Submission submission) {
        Result result = Results.solved(submission.problem());
        return new Handovers.Run(submission, result, () -> Partition.of(submission, result));
    }

    private static String svg(Submission submission, Result result) throws IOException {
        return text(out -> PartitionFile.SVG.write(submission, result, Partition.of(submission, result), out));
    }

    /** The numbers that follow each occurrence of some text. */
    private static double[] numbers(String text, String before) {
        return Pattern.compile(Pattern.quote(before) + "([-\\d.E]+)")
                .matcher(text)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group(1)))
                .toArray();
    }

    private static String text(Content content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        content.writeTo(out);
        return out.toString(UTF_8);
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}
