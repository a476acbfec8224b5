package dev.catchment.solver.geometry;

/**
 * Points in one flat array, each with a tag that moves with it when they are reordered.
 *
 * @param width the number of coordinates of each point
 * @param coordinates each point's in turn
 * @param tags one per point
 */
public record PointArray(int width, double[] coordinates, int[] tags) {
    public double get(int point, int axis) {
        return coordinates[point * width + axis];
    }

    /** Reorders a range so that none before a place lies above any from there on, along an axis (Hoare's Find). */
    public void partition(int from, int to, int place, int axis) {
        int low = from;
        int high = to - 1;
        for (long mix = place; low < high; ) {
            // A scrambled choice of pivot keeps ordered input from taking quadratic time.
            mix = mix * 0x5851F42D4C957F2DL + 0x14057B7EF767814FL;
            double pivot = get(low + (int) (((mix >>> Integer.SIZE) * (high - low + 1)) >>> Integer.SIZE), axis);
            int up = low;
            int down = high;
            while (up <= down) {
                while (get(up, axis) < pivot) {
                    up++;
                }
                while (get(down, axis) > pivot) {
                    down--;
                }
                if (up <= down) {
                    swap(up++, down--);
                }
            }
            high = place < up ? down : high;
            low = place > down ? up : low;
        }
    }

    private void swap(int one, int other) {
        int tag = tags[one];
        tags[one] = tags[other];
        tags[other] = tag;
        for (int axis = 0; axis < width; axis++) {
            double coordinate = get(one, axis);
            coordinates[one * width + axis] = get(other, axis);
            coordinates[other * width + axis] = coordinate;
        }
    }
}
