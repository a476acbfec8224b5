package dev.catchment.formats.map;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;

/** What a {@link Picture} is drawn on. Lengths are in points from the top left; colours are 0xRRGGBB. */
interface Surface {
    int PAPER = 0xffffff;
    int INK = 0x1b2340;

    /** Fills a cell, which may have holes. */
    void cell(Path2D area, int colour, String id) throws IOException;

    /** Stretches an image over a rectangle. */
    void image(BufferedImage image, Rectangle2D place) throws IOException;

    void lines(List<Path2D> paths, int colour, double width) throws IOException;

    void dot(Point2D centre, double radius, int colour) throws IOException;

    /** Writes a line of text with a halo of paper. */
    void text(Text text) throws IOException;

    /** Finishes the file. */
    void end() throws IOException;

    /**
     * A line of text.
     *
     * @param y the baseline
     * @param anchor the share of the text's width that lies to the left of x: 0, ½ or 1
     */
    record Text(String content, double x, double y, double anchor, double size, boolean bold, int colour) {}
}
