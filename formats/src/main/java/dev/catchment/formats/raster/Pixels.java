package dev.catchment.formats.raster;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A raster's pixels, which are decoded only as they are asked for. Rows are counted from the top. */
public interface Pixels {
    int width();

    int height();

    /** A rectangle, row by row, with NaN for no data. Text can be read only downwards. */
    double[] read(int left, int top, int columns, int rows);

    /** Rectangles are cheapest if they start and end at multiples of this many rows. */
    default int rowsAtOnce() {
        return 1;
    }

    /** Checks what is left of the file, where a fault there would show that the pixels were misread. */
    default void finish() {}

    /** A pixel's place, as a message names it. */
    default String place(int column, int row) {
        return "row " + (row + 1) + ", column " + (column + 1);
    }

    /** Pixels that are at hand, by their place in the rows laid end to end. */
    static Pixels of(int width, int height, IntToDoubleFunction value) {
        return new Pixels() {
            @Override
            public int width() {
                return width;
            }

            @Override
            public int height() {
                return height;
            }

            @Override
            public double[] read(int left, int top, int columns, int rows) {
                double[] values = new double[columns * rows];
                Arrays.setAll(values, i -> value.applyAsDouble((top + i / columns) * width + left + i % columns));
                return values;
            }
        };
    }

    /** Pixels that are those of another, but for what a subclass changes. */
    abstract class Filter implements Pixels {
        final Pixels source;

        Filter(Pixels source) {
            this.source = source;
        }

        @Override
        public int width() {
            return source.width();
        }

        @Override
        public int height() {
            return source.height();
        }

        @Override
        public double[] read(int left, int top, int columns, int rows) {
            return source.read(left, top, columns, rows);
        }

        @Override
        public int rowsAtOnce() {
            return source.rowsAtOnce();
        }

        @Override
        public void finish() {
            source.finish();
        }

        @Override
        public String place(int column, int row) {
            return source.place(column, row);
        }
    }
}
