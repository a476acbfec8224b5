package dev.catchment.formats.map;

import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Density;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Result;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.DoubleBuffer;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** An image as dots of ink: one at each relocated target, with an area in proportion to its mass. */
public final class Stipple {
    public static final String FILE_NAME = "stipple.svg";

    private static final double LONGEST_SIDE = 1000;
    /** The share of the paper that is inked where the image is heaviest. Discs on a square grid just touch at π / 4. */
    private static final double HEAVIEST = Math.PI / 4;

    private final Raster image;
    private final Result result;

    private Stipple(Raster image, Result result) {
        this.image = image;
        this.result = result;
    }

    /** The stipple of a result, if its targets were relocated over one 2-D raster that is not a map. */
    public static Optional<Stipple> of(Problem problem, Result result) {
        List<Density.Term> terms = problem.density().terms();
        return terms.size() == 1
                        && terms.get(0).shape() instanceof Raster raster
                        && raster.dimension() == 2
                        && result.relocation() != null
                        && result.crs() == null
                ? Optional.of(new Stipple(raster, result))
                : Optional.empty();
    }

    /** Writes it as SVG, and flushes the stream but leaves it open. */
    public void write(OutputStream out) throws IOException {
        Box domain = result.domain();
        double scale = LONGEST_SIDE / Math.max(domain.width(0), domain.width(1));
        Surface paper = new SvgSurface(
                out,
                (int) Math.ceil(scale * domain.width(0)),
                (int) Math.ceil(scale * domain.width(1)),
                Objects.requireNonNullElse(result.name(), "Stipple"));
        double ink = HEAVIEST * inkedArea() * scale * scale;
        for (Cell cell : result.cells()) {
            Point2D centre = new Point2D.Double(
                    scale * (cell.position().get(0) - domain.min().get(0)),
                    scale * (domain.max().get(1) - cell.position().get(1)));
            paper.dot(centre, Math.sqrt(cell.mass() * ink / Math.PI), 0);
        }
        paper.end();
    }

    /** The area that the image's mass would cover, if it were all as dense as the heaviest pixel. */
    private double inkedArea() {
        DoubleBuffer values = image.values();
        DoubleSummaryStatistics pixels = IntStream.range(0, values.limit())
                .mapToDouble(values::get)
                .filter(value -> value > 0)
                .summaryStatistics();
        Box extent = Objects.requireNonNullElse(image.extent(), result.domain());
        return extent.width(0) * extent.width(1) / values.limit() * pixels.getSum() / pixels.getMax();
    }
}
