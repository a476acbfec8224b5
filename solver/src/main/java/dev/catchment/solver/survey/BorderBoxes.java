package dev.catchment.solver.survey;

import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The boxes of a regular grid that borders pass through. Whole cells need none, and they only show where the borders
 * are.
 */
public final class BorderBoxes {
    /** By dimension, the boxes along the domain's longest side. */
    private static final int[] RESOLUTION = {0, 0, 64, 16};

    private final Extent domain;
    private final Measure measure;
    private final int[] counts;
    private final BitSet seen = new BitSet();
    private final BatchBuilder boxes = new BatchBuilder();
    private final Extent box;
    private final double width;
    private final double[] point = new double[2];

    BorderBoxes(Model model, long resolution) {
        domain = model.frame().domain();
        measure = model.measure();
        width = model.width(resolution);
        counts = new int[domain.dimension];
        Arrays.setAll(counts, axis -> (int) Math.ceil(domain.max[axis] / width));
        box = new Extent(domain.dimension);
    }

    /** The number of boxes along the domain's longest side. A problem may ask for fewer. */
    public static int resolution(Model model) {
        double affordable = Math.pow((double) model.maxBoxes(), 1.0 / model.dimension());
        int asked = model.problem().resolution().orElse(Integer.MAX_VALUE);
        return (int) Math.max(1, Math.min(Math.min(RESOLUTION[model.dimension()], asked), affordable));
    }

    /** Adds the boxes along a piece of a border, at about two points in each. */
    void follow(Chain chain, int piece, int cell, int rival) {
        double length = 0;
        for (int axis = 0; axis < 2; axis++) {
            length += Math.abs(chain.end(piece, axis) - chain.start(piece, axis));
        }
        int steps = (int) Math.min(2 * length / width, 16.0 * (counts[0] + counts[1])) + 1;
        for (int step = 0; step < steps; step++) {
            point[0] = chain.at(piece, 0, (step + 0.5) / steps);
            point[1] = chain.at(piece, 1, (step + 0.5) / steps);
            add(point, cell, rival);
        }
    }

    /** Adds the box that holds a point of a border, unless it is known or holds no mass. */
    void add(double[] place, int cell, int rival) {
        if (!domain.contains(place)) {
            return;
        }
        int index = 0;
        for (int axis = 0; axis < place.length; axis++) {
            int along = Math.min(counts[axis] - 1, (int) (place[axis] / width));
            box.set(axis, along * width, Math.min(domain.max[axis], (along + 1) * width));
            index = index * counts[axis] + along;
        }
        if (!seen.get(index)) {
            seen.set(index);
            double mass = measure.mass(box);
            if (mass > 0) {
                boxes.add(box, mass, 0, 0, new int[] {cell, rival}, 0, 2);
            }
        }
    }

    Batch inPlaceOf(Batch batch) {
        return boxes.inPlaceOf(batch);
    }
}
