package dev.catchment.formats.raster;

/**
 * One axis of the part of a raster that is read, in units of the raster's pixels from its western or northern edge.
 *
 * @param from where the window starts, which is before 0 if it is a turn of the globe to the west
 * @param size the raster's pixels along the axis
 * @param turn the pixels in 360° if the axis wraps, and otherwise 0
 */
record WindowAxis(double from, double to, int size, double turn) {
    /** An edge this near a pixel's, as a share of one, is on it. */
    private static final double ROUNDING = 1e-6;

    /** The part of a raster that lies in an interval, where it is or whole turns away. It may be empty. */
    static WindowAxis of(double start, double end, int size, double turn) {
        int turns = turn == 0 || (start <= ROUNDING && end >= size - ROUNDING) ? 0 : 2;
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        for (int k = -turns; k <= turns; k++) {
            double low = snap(Math.max(start, k * turn));
            double high = snap(Math.min(end, k * turn + size));
            if (low < high) {
                from = Math.min(from, low);
                to = Math.max(to, high);
            }
        }
        return new WindowAxis(from, to, size, turn);
    }

    private static double snap(double edge) {
        return Math.abs(edge - Math.rint(edge)) < ROUNDING ? Math.rint(edge) : edge;
    }

    boolean isEmpty() {
        return !(from < to);
    }

    /** The same, widened to whole pixels. */
    WindowAxis whole() {
        return new WindowAxis(Math.floor(from), Math.ceil(to), size, turn);
    }

    /** The number of pixels that it touches. */
    long count() {
        return (long) (Math.ceil(to) - Math.floor(from));
    }

    /** The raster's pixel that is at a place among those, or -1 if there is none. */
    int source(int place) {
        double centre = Math.floor(from) + place + 0.5;
        if (turn > 0 && (centre < 0 || centre >= size)) {
            centre -= turn * Math.floor(centre / turn);
        }
        return centre >= 0 && centre < size ? (int) centre : -1;
    }

    /**
     * How its pixels fall into equal blocks. Each falls into one block or two, in proportion to its length in them.
     *
     * @param first for each pixel, the first of its blocks
     * @param inFirst its share in that block
     * @param inNext its share in the next
     */
    record Blocks(int[] first, double[] inFirst, double[] inNext) {}

    Blocks blocks(int blocks) {
        int count = (int) count();
        Blocks shares = new Blocks(new int[count], new double[count], new double[count]);
        double length = (to - from) / blocks;
        for (int place = 0; place < count; place++) {
            double low = Math.max(from, Math.floor(from) + place);
            double high = Math.min(to, Math.floor(from) + place + 1);
            int block = Math.min(blocks - 1, (int) ((low - from) / length + ROUNDING / length));
            double border = block == blocks - 1 ? high : Math.min(high, from + (block + 1) * length);
            shares.first[place] = block;
            shares.inFirst[place] = border - low;
            shares.inNext[place] = high - border;
        }
        return shares;
    }
}
