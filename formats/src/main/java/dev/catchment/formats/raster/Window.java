package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Warning;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the part of a raster that lies in the domain, a band of rows at a time, and sums its pixels in blocks if asked.
 * So a file may be far larger than memory.
 */
public final class Window {
    /** About this many pixels are decoded at a time. */
    private static final int BAND = 1 << 20;

    /**
     * What is wanted of a raster.
     *
     * @param extent where it lies, or null if it covers the domain whatever that is
     * @param wraps whether x is longitude
     * @param longest the most pixels along the window's longest side
     * @param weight the factor for the values in a row, given its southern and northern edges
     */
    public record Request(
            @Nullable Box extent,
            @Nullable Box domain,
            boolean wraps,
            long longest,
            @Nullable DoubleBinaryOperator weight) {}

    private final InputFile file;
    private final Pixels pixels;
    private final Request request;
    private final Box extent;
    private final PixelRange range = new PixelRange();

    private Window(InputFile file, Pixels pixels, Request request) {
        this.file = file;
        this.pixels = pixels;
        this.request = request;
        extent = Stream.of(request.extent(), request.domain())
                .filter(Window::isFlat)
                .findFirst()
                .orElse(Box.unit(2));
    }

    public static Raster read(
            InputFile file, Pixels pixels, Request request, RasterOptions options, Consumer<Warning> warnings) {
        Window window = new Window(file, Packing.marking(options.noData()).unpack(pixels), request);
        Raster raster = window.read(options);
        window.range.judge(file, pixels, warnings);
        return raster;
    }

    /** Any other box is left for the problem's own checks to refuse. */
    private static boolean isFlat(@Nullable Box box) {
        return box != null
                && box.min().dimension() == 2
                && box.max().dimension() == 2
                && box.width(0) > 0
                && box.width(1) > 0
                && Double.isFinite(box.width(0) * box.width(1));
    }

    private Raster read(RasterOptions options) {
        Box domain = isFlat(request.extent()) && isFlat(request.domain())
                ? Objects.requireNonNull(request.domain())
                : extent;
        double perX = pixels.width() / extent.width(0);
        double perY = pixels.height() / extent.width(1);
        WindowAxis x = WindowAxis.of(
                (domain.min().get(0) - extent.min().get(0)) * perX,
                (domain.max().get(0) - extent.min().get(0)) * perX,
                pixels.width(),
                request.wraps() ? 360 * perX : 0);
        WindowAxis y = WindowAxis.of(
                (extent.max().get(1) - domain.max().get(1)) * perY,
                (extent.max().get(1) - domain.min().get(1)) * perY,
                pixels.height(),
                0);
        if (x.isEmpty() || y.isEmpty()) {
            return Raster.wrap(new int[] {1, 1}, new double[] {Double.NaN}, request.extent());
        }
        long block = (Math.max(x.count(), y.count()) - 1) / request.longest() + 1;
        long width = (x.count() - 1) / block + 1;
        long height = (y.count() - 1) / block + 1;
        options.check(file, width, height);
        options.checkSummed(file, x.count(), y.count());
        if (block == 1) {
            x = x.whole();
            y = y.whole();
        }
        double[] sums = sum(x, y, (int) width, (int) height);
        pixels.finish();
        Box placed = !isFlat(request.extent())
                ? request.extent()
                : new Box(Point.of(easting(x.from()), northing(y.to())), Point.of(easting(x.to()), northing(y.from())));
        return Raster.wrap(new int[] {(int) width, (int) height}, sums, placed);
    }

    private double easting(double column) {
        return column == pixels.width()
                ? extent.max().get(0)
                : extent.min().get(0) + column * extent.width(0) / pixels.width();
    }

    private double northing(double row) {
        return row == pixels.height()
                ? extent.min().get(1)
                : extent.max().get(1) - row * extent.width(1) / pixels.height();
    }

    /** The blocks' sums with the bottom row first, and NaN where none of a block's pixels has data. */
    private double[] sum(WindowAxis x, WindowAxis y, int width, int height) {
        int[] columns = IntStream.range(0, (int) x.count()).map(x::source).toArray();
        int left = Arrays.stream(columns).filter(column -> column >= 0).min().orElse(0);
        int span = Arrays.stream(columns).filter(column -> column >= 0).max().orElse(0) + 1 - left;
        WindowAxis.Blocks across = x.blocks(width);
        WindowAxis.Blocks down = y.blocks(height);
        double[] sums = new double[width * height];
        Arrays.fill(sums, Double.NaN);
        int first = y.source(0);
        int end = first + (int) y.count();
        int rowsAtOnce = pixels.rowsAtOnce() * Math.max(1, BAND / span / pixels.rowsAtOnce());
        DoubleBinaryOperator weight = request.weight();
        for (int top = first, rows; top < end; top += rows) {
            rows = Math.min(end - top, rowsAtOnce - top % rowsAtOnce);
            double[] band = pixels.read(left, top, span, rows);
            for (int row = top; row < top + rows; row++) {
                double factor = weight == null ? 1 : weight.applyAsDouble(northing(row + 1), northing(row));
                int start = (height - 1 - down.first()[row - first]) * width;
                for (int i = 0; i < columns.length; i++) {
                    double value = columns[i] < 0 ? Double.NaN : band[(row - top) * span + columns[i] - left];
                    if (!Double.isNaN(value)) {
                        double mass = factor * range.admit(value, columns[i], row);
                        deposit(sums, start, across, i, mass, down.inFirst()[row - first]);
                        deposit(sums, start - width, across, i, mass, down.inNext()[row - first]);
                    }
                }
            }
        }
        return sums;
    }

    private static void deposit(
            double[] sums, int start, WindowAxis.Blocks across, int place, double mass, double share) {
        if (share > 0) {
            int at = start + across.first()[place];
            sums[at] = (Double.isNaN(sums[at]) ? 0 : sums[at]) + mass * share * across.inFirst()[place];
            if (across.inNext()[place] > 0) {
                sums[at + 1] = (Double.isNaN(sums[at + 1]) ? 0 : sums[at + 1]) + mass * share * across.inNext()[place];
            }
        }
    }
}
