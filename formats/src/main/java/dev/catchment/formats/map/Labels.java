package dev.catchment.formats.map;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts each label beside its target where it covers no target and no earlier label, or leaves it out. */
final class Labels {
    private static final int LONGEST = 24;

    private final Rectangle2D room;
    private final double radius;
    private final double size;
    private final List<Rectangle2D> taken = new ArrayList<>();

    Labels(Rectangle2D room, List<Point2D> targets, double radius, double size) {
        this.room = room;
        this.radius = radius;
        this.size = size;
        targets.forEach(at ->
                taken.add(new Rectangle2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius)));
    }

    Optional<Surface.Text> place(String id, Point2D target) {
        String label = shortened(id, LONGEST);
        double width = size * label.codePoints().mapToDouble(Labels::width).sum();
        double gap = radius + 3;
        // To the right, to the left, above and below: the anchor, and the offset to it at mid-height.
        double[][] sides = {{0, gap, 0}, {1, -gap, 0}, {0.5, 0, -gap - size / 2}, {0.5, 0, gap + size / 2}};
        for (double[] side : sides) {
            double x = target.getX() + side[1];
            double y = target.getY() + side[2];
            Rectangle2D box = new Rectangle2D.Double(x - side[0] * width, y - 0.6 * size, width, 1.2 * size);
            if (room.contains(box) && taken.stream().noneMatch(box::intersects)) {
                taken.add(box);
                return Optional.of(new Surface.Text(label, x, y + 0.35 * size, side[0], size, false, Surface.INK));
            }
        }
        return Optional.empty();
    }

    /** The text on one line, cut to at most so many characters. */
    static String shortened(String text, int most) {
        String line = text.replaceAll("\\p{Cc}", " ");
        return line.codePointCount(0, line.length()) <= most
                ? line
                : line.substring(0, line.offsetByCodePoints(0, most - 1)) + "…";
    }

    /** A generous guess in ems, since the font is the viewer's choice. */
    private static double width(int character) {
        return character >= 0x2e80 ? 1 : Character.isUpperCase(character) ? 0.74 : 0.62;
    }
}
