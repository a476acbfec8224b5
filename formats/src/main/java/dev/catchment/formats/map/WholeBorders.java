package dev.catchment.formats.map;

import dev.catchment.solver.query.CellBorders.Stretch;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts the borders of whole cells on the lattice, so that those that meet share a point. */
final class WholeBorders {
    /** The side, in steps, of the squares by which ends are joined. Where thin cells meet, a corner is known no better. */
    private static final int SQUARE = 16;

    private final Lattice lattice;

    /** The ends so far, by the square that each is in. */
    private final Long2LongOpenHashMap ends = new Long2LongOpenHashMap();

    /** Per end inside the domain, a checksum of the cells that come and go there, which is 0 if they all close. */
    private final Long2IntOpenHashMap unclosed = new Long2IntOpenHashMap();

    private WholeBorders(Lattice lattice) {
        this.lattice = lattice;
    }

    /** The borders, unless the cost has no whole cells, or some cell is so thin that rounding has left it open. */
    static Optional<List<Border>> of(Plane plane) {
        return plane.stretches().flatMap(new WholeBorders(plane.lattice())::place);
    }

    private Optional<List<Border>> place(List<Stretch> stretches) {
        List<Border> borders = new ArrayList<>();
        for (Stretch stretch : stretches) {
            double[] points = stretch.points();
            LongArrayList path = new LongArrayList();
            for (int at = 0; at < points.length; at += 2) {
                long point = lattice.nearest(lattice.toSteps(0, points[at]), lattice.toSteps(1, points[at + 1]));
                point = at == 0 || at + 2 == points.length ? joined(point) : point;
                if (path.isEmpty() || point != path.topLong()) {
                    path.add(point);
                }
            }
            if (path.size() > 1) {
                borders.add(new Border(stretch.left(), stretch.right(), path.toLongArray()));
                int passing = stretch.left() - stretch.right();
                pass(path.getLong(0), passing);
                pass(path.topLong(), -passing);
            }
        }
        return unclosed.values().intStream().allMatch(sum -> sum == 0) ? Optional.of(borders) : Optional.empty();
    }

    /** An earlier end in a point's square or one beside it, or else the point. Each cell works out its own corners. */
    private long joined(long point) {
        if (isOnFrame(point)) {
            return point;
        }
        long square = ((long) (Lattice.x(point) / SQUARE) << Integer.SIZE) + Lattice.y(point) / SQUARE;
        for (int near = 0; near < 9; near++) {
            long beside = square + ((near / 3 - 1L) << Integer.SIZE) + near % 3 - 1;
            if (ends.containsKey(beside)) {
                return ends.get(beside);
            }
        }
        ends.put(square, point);
        return point;
    }

    private void pass(long end, int cells) {
        if (!isOnFrame(end)) {
            unclosed.addTo(end, cells);
        }
    }

    private boolean isOnFrame(long point) {
        return Lattice.x(point) % lattice.steps(0) == 0 || Lattice.y(point) % lattice.steps(1) == 0;
    }
}
