package dev.catchment.formats.in;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.solver.Box;
import dev.catchment.solver.Raster;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Where a 2-D raster has data: its pixels that are not no-data or, if none is, those that are not zero. */
final class DataArea {
    /** Pixels are taken in ever larger blocks until those with data form at most so many runs along the rows. */
    private static final int MOST_RUNS = 6_000;

    private DataArea() {}

    /** The union of those pixels, or of the blocks that hold any. The domain is where a raster with no extent lies. */
    static Geometry of(Raster raster, Box domain) {
        int width = raster.size(0);
        int height = raster.size(1);
        BitSet data = data(raster.values());
        int block = 1;
        List<Geometry> runs = runs(data, width, height, block);
        while (runs.size() > MOST_RUNS) {
            block *= 2;
            runs = runs(data, width, height, block);
        }
        // Whole numbers are exact, so the union is; the simplifier only drops the corners along straight sides.
        Geometry area = DouglasPeuckerSimplifier.simplify(Polygons.union(runs), 0);
        Box extent = Objects.requireNonNullElse(raster.extent(), domain);
        area.apply((Coordinate corner) -> {
            corner.x = extent.min().get(0) + extent.width(0) * corner.x / width;
            corner.y = extent.min().get(1) + extent.width(1) * corner.y / height;
        });
        area.geometryChanged();
        return area;
    }

    private static BitSet data(DoubleBuffer values) {
        boolean marked = IntStream.range(0, values.limit()).anyMatch(pixel -> Double.isNaN(values.get(pixel)));
        BitSet data = new BitSet(values.limit());
        for (int pixel = 0; pixel < values.limit(); pixel++) {
            data.set(pixel, marked ? !Double.isNaN(values.get(pixel)) : values.get(pixel) > 0);
        }
        return data;
    }

    /** The runs of blocks with data, in pixels. It stops once there are too many. */
    private static List<Geometry> runs(BitSet data, int width, int height, int block) {
        List<Geometry> runs = new ArrayList<>();
        for (int bottom = 0; bottom < height && runs.size() <= MOST_RUNS; bottom += block) {
            int top = Math.min(height, bottom + block);
            BitSet blocks = new BitSet();
            data.get(bottom * width, top * width).stream().forEach(pixel -> blocks.set(pixel % width / block));
            for (int first = blocks.nextSetBit(0); first >= 0; first = blocks.nextSetBit(blocks.nextClearBit(first))) {
                int right = Math.min(width, blocks.nextClearBit(first) * block);
                runs.add(Polygons.FACTORY.toGeometry(new Envelope((double) first * block, right, bottom, top)));
            }
        }
        return runs;
    }
}
