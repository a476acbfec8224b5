package dev.catchment.formats.map;

import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/** Draws as SVG 1.1. Names and ids are escaped, so they can only ever be text. */
final class SvgSurface implements Surface {
    private final Writer svg;

    SvgSurface(OutputStream out, int width, int height, String title) throws IOException {
        svg = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        svg.write("""
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
                width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" fill-rule="evenodd" stroke-linejoin="round" \
                font-family="Inter, 'Segoe UI', Helvetica, Arial, sans-serif">
                <title>%3$s</title>
                <rect width="%1$s" height="%2$s" fill="%4$s"/>
                """.formatted(width, height, escaped(title), Colouring.hex(PAPER)));
    }

    @Override
    public void cell(Path2D area, int colour, String id) throws IOException {
        svg.write("<path fill=\"" + Colouring.hex(colour) + "\" d=\"" + data(area) + "\"><title>" + escaped(id)
                + "</title></path>\n");
    }

    @Override
    public void image(BufferedImage image, Rectangle2D place) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        PngSurface.encode(image, png);
        svg.write("""
                <image x="%s" y="%s" width="%s" height="%s" preserveAspectRatio="none" pointer-events="none" \
                xlink:href="data:image/png;base64,%s"/>
                """.formatted(
                        number(place.getX()),
                        number(place.getY()),
                        number(place.getWidth()),
                        number(place.getHeight()),
                        Base64.getEncoder().encodeToString(png.toByteArray())));
    }

    @Override
    public void lines(List<Path2D> paths, int colour, double width) throws IOException {
        svg.write("<g fill=\"none\" stroke=\"%s\" stroke-width=\"%s\">\n"
                .formatted(Colouring.hex(colour), number(width)));
        for (Path2D path : paths) {
            svg.write("<path d=\"" + data(path) + "\"/>\n");
        }
        svg.write("</g>\n");
    }

    @Override
    public void dot(Point2D centre, double radius, int colour) throws IOException {
        svg.write("<circle cx=\"" + number(centre.getX()) + "\" cy=\"" + number(centre.getY()) + "\" r=\""
                + number(radius) + "\" fill=\"" + Colouring.hex(colour) + "\"/>\n");
    }

    @Override
    public void text(Text text) throws IOException {
        svg.write("""
                <text x="%s" y="%s" text-anchor="%s" font-size="%s" font-weight="%s" fill="%s" stroke="%s" \
                stroke-width="3" stroke-opacity="0.85" paint-order="stroke">%s</text>
                """.formatted(
                        number(text.x()),
                        number(text.y()),
                        text.anchor() == 0 ? "start" : text.anchor() == 1 ? "end" : "middle",
                        number(text.size()),
                        text.bold() ? "bold" : "normal",
                        Colouring.hex(text.colour()),
                        Colouring.hex(PAPER),
                        escaped(text.content())));
    }

    @Override
    public void end() throws IOException {
        svg.write("</svg>\n");
        svg.flush();
    }

    private static String data(Path2D path) {
        StringBuilder data = new StringBuilder();
        double[] point = new double[6];
        for (PathIterator steps = path.getPathIterator(null); !steps.isDone(); steps.next()) {
            int kind = steps.currentSegment(point);
            if (kind == PathIterator.SEG_CLOSE) {
                data.append('Z');
            } else {
                data.append(kind == PathIterator.SEG_MOVETO ? 'M' : ' ');
                data.append(number(point[0])).append(',').append(number(point[1]));
            }
        }
        return data.toString();
    }

    private static double number(double value) {
        return Math.round(value * 100) / 100.0;
    }

    /** What XML 1.0 cannot hold, even escaped, becomes the replacement character. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", "\ufffd")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
