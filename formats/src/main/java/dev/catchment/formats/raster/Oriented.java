package dev.catchment.formats.raster;

import java.util.Arrays;

/** Stored pixels, turned so that north is up. */
final class Oriented extends Pixels.Filter {
    private final boolean transposed;
    private final boolean fromRight;
    private final boolean fromBottom;

    private Oriented(Pixels stored, int orientation) {
        super(stored);
        transposed = orientation > 4;
        fromRight = (orientation - 1) % 4 == 1 || (orientation - 1) % 4 == 2;
        fromBottom = (orientation - 1) % 4 >= 2;
    }

    /**
     * Turns pixels.
     *
     * @param orientation TIFF's and Exif's code for where the first stored row and column belong: 1 top and left, 2 top
     *     and right, 3 bottom and right, 4 bottom and left, and 5 to 8 the same with rows stored as columns
     */
    static Pixels of(Pixels stored, int orientation) {
        return orientation < 2 || orientation > 8 ? stored : new Oriented(stored, orientation);
    }

    @Override
    public int width() {
        return transposed ? source.height() : source.width();
    }

    @Override
    public int height() {
        return transposed ? source.width() : source.height();
    }

    @Override
    public int rowsAtOnce() {
        return transposed ? height() : source.rowsAtOnce();
    }

    @Override
    public double[] read(int left, int top, int columns, int rows) {
        int x = fromRight ? width() - left - columns : left;
        int y = fromBottom ? height() - top - rows : top;
        double[] stored = transposed
                ? source.read(/* left= */ y, /* top= */ x, /* columns= */ rows, /* rows= */ columns)
                : source.read(x, y, columns, rows);
        double[] values = new double[stored.length];
        Arrays.setAll(values, i -> {
            int across = fromRight ? columns - 1 - i % columns : i % columns;
            int down = fromBottom ? rows - 1 - i / columns : i / columns;
            return stored[transposed ? across * rows + down : down * columns + across];
        });
        return values;
    }

    @Override
    public String place(int column, int row) {
        int x = fromRight ? width() - 1 - column : column;
        int y = fromBottom ? height() - 1 - row : row;
        return transposed ? source.place(y, x) : source.place(x, y);
    }
}
