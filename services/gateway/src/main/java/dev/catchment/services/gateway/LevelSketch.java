package dev.catchment.services.gateway;

import dev.catchment.runtime.wire.Columns;
import dev.catchment.schemas.internal.SketchRecord;
import java.util.List;
import java.util.Map;

/** A level's boundary boxes as the API gives them: per box, its least corner and then its greatest. */
record LevelSketch(
        int level,
        long resolution,
        long boundaryBoxes,
        boolean merged,
        Map<String, List<Double>> domain,
        double[][] boxes) {
    static LevelSketch of(SketchRecord sketch) {
        List<Double> min = sketch.getDomain().getMin();
        List<Double> max = sketch.getDomain().getMax();
        int width = 2 * min.size();
        float[] shares = Columns.floats(sketch.getCorners());
        double[][] boxes = new double[shares.length / width][width];
        for (int i = 0; i < shares.length; i++) {
            int axis = i % min.size();
            boxes[i / width][i % width] = min.get(axis) + shares[i] * (max.get(axis) - min.get(axis));
        }
        return new LevelSketch(
                sketch.getLevel(),
                sketch.getResolution(),
                sketch.getBoundaryBoxes(),
                sketch.getMerged(),
                Map.of("min", min, "max", max),
                boxes);
    }
}
