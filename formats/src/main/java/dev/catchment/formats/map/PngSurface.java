package dev.catchment.formats.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Draws as PNG, with no display. On a machine with no fonts the text is left out. */
final class PngSurface implements Surface {
    private static final double PIXELS_PER_POINT = 1.5;

    static {
        // Otherwise a stale DISPLAY variable fails the drawing, and macOS puts an icon in the dock.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private final OutputStream out;
    private final BufferedImage page;
    private final Graphics2D graphics;
    private boolean hasFonts = true;

    PngSurface(OutputStream out, int width, int height) {
        this.out = out;
        page = new BufferedImage(
                (int) (width * PIXELS_PER_POINT), (int) (height * PIXELS_PER_POINT), BufferedImage.TYPE_INT_RGB);
        graphics = page.createGraphics();
        graphics.setColor(new Color(PAPER));
        graphics.fillRect(0, 0, page.getWidth(), page.getHeight());
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    }

    /** Encodes in memory, since ImageIO would otherwise want a temporary file. */
    static void encode(BufferedImage image, OutputStream out) throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
        out.flush();
    }

    @Override
    public void cell(Path2D area, int colour, String id) {
        graphics.setColor(new Color(colour));
        graphics.fill(area);
    }

    @Override
    public void image(BufferedImage image, Rectangle2D place) {
        AffineTransform stretch = AffineTransform.getTranslateInstance(place.getX(), place.getY());
        stretch.scale(place.getWidth() / image.getWidth(), place.getHeight() / image.getHeight());
        graphics.drawImage(image, stretch, null);
    }

    @Override
    public void lines(List<Path2D> paths, int colour, double width) {
        paths.forEach(path -> stroke(path, new Color(colour), width));
    }

    private void stroke(Shape shape, Color colour, double width) {
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    @Override
    public void dot(Point2D centre, double radius, int colour) {
        graphics.setColor(new Color(colour));
        graphics.fill(new Ellipse2D.Double(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius));
    }

    @Override
    public void text(Text text) {
        Shape letters = hasFonts && !text.content().isEmpty() ? letters(text) : null;
        if (letters != null) {
            stroke(letters, new Color(0xd9000000 | PAPER, true), 3);
            graphics.setColor(new Color(text.colour()));
            graphics.fill(letters);
        }
    }

    private @Nullable Shape letters(Text text) {
        try {
            Font font =
                    new Font(Font.SANS_SERIF, text.bold() ? Font.BOLD : Font.PLAIN, 1).deriveFont((float) text.size());
            TextLayout layout = new TextLayout(text.content(), font, new FontRenderContext(null, true, true));
            return layout.getOutline(
                    AffineTransform.getTranslateInstance(text.x() - text.anchor() * layout.getAdvance(), text.y()));
        } catch (RuntimeException | InternalError | LinkageError noFonts) {
            // Which of these the JDK throws depends on whether it lacks fonts, fontconfig or FreeType.
            hasFonts = false;
            return null;
        }
    }

    @Override
    public void end() throws IOException {
        graphics.dispose();
        encode(page, out);
    }
}
