package dev.catchment.formats.map;

import dev.catchment.solver.query.CellBorders.Stretch;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts the borders of whole cells on the lattice, so that those that meet share a point. */
final class WholeBorders {
    private final Lattice lattice;

    private final LongOpenHashSet ends = new LongOpenHashSet();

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

    /**
     * An earlier end that is within a step of a point, or else the point. Each cell works out its corners by itself.
     */
    private long joined(long point) {
        for (int near = 0; near < 9 && !isOnFrame(point); near++) {
            long known = point + ((near / 3 - 1L) << Integer.SIZE) + near % 3 - 1;
            if (ends.contains(known)) {
                return known;
            }
        }
        ends.add(point);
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
