package dev.catchment.formats.map;

import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A 2-D partition as a picture: cells in colour, the density as shade over them, and targets as labelled dots. */
final class Picture {
    /** Where there is no mass, this veil of paper leaves only a hint of the cells. */
    private static final int VEIL = 0xd9000000 | Surface.PAPER;
    /** The tone at which a cell has its own colour. Below it the cell is paler, and above it darker. */
    private static final double PLAIN = 0.3;
    /** The opacities, out of 255, of the paper over the least density and of the ink over the greatest. */
    private static final int PALEST = 80;

    private static final int DARKEST = 145;

    /** The shares of paper in a cell that lies under points, and of ink in those points. */
    private static final double UNDER_DOTS = 0.7;

    private static final double IN_DOTS = 0.2;
    private static final int UNSERVED = 0xd3d6de;
    private static final int GREY = 0x5d6580;
    /** In points. The outlines of smaller regions would be a grey smear. */
    private static final double THINNEST_OUTLINED = 1.5;
    /** In tenths of a point. */
    private static final int WIDEST_BORDER = 12;
    /** With more targets than this, labels and leaders would hide the cells. */
    private static final int MOST_LABELLED = 300;
    /** With more than this, so would the dots and the borders. */
    private static final int MOST_MARKED = 20_000;

    private final Result result;
    private final List<Geometry> polygons;
    private final Geometry unserved;
    private final List<Geometry> regions;
    /** The density as shade, unless it is points or whole regions. */
    private final @Nullable DensityImage density;

    private final @Nullable Dots dots;
    private final Page page;
    private final boolean exact;
    /** The side of a typical cell, in points. */
    private final double spacing;

    Picture(Submission submission, Result result, Partition partition) {
        Problem problem = submission.problem();
        regions =
                submission.regions() == null ? List.of() : submission.regions().polygons();
        this.result = result;
        polygons = partition.polygons();
        exact = partition.warnings().isEmpty();
        unserved = partition.unserved();
        density = Dots.pointsOf(problem).isPresent() ? null : DensityImage.of(problem);
        dots = regions.isEmpty() ? Dots.of(problem, result).orElse(null) : null;
        page = new Page(result);
        spacing = Math.sqrt((double) page.width() * page.height() / polygons.size());
    }

    void writeSvg(OutputStream out) throws IOException {
        draw(new SvgSurface(out, page.width(), page.height(), title()));
    }

    void writePng(OutputStream out) throws IOException {
        draw(new PngSurface(out, page.width(), page.height()));
    }

    private String title() {
        return Objects.requireNonNullElse(result.name(), "Partition");
    }

    private void draw(Surface surface) throws IOException {
        int[] colours = Colouring.of(polygons);
        List<Path2D> areas = polygons.stream().map(page::path).toList();
        for (int cell = 0; cell < colours.length; cell++) {
            if (!polygons.get(cell).isEmpty()) {
                surface.cell(
                        areas.get(cell),
                        dots == null ? colours[cell] : mixed(colours[cell], Surface.PAPER, UNDER_DOTS),
                        result.cells().get(cell).id());
            }
        }
        if (!unserved.isEmpty()) {
            surface.cell(page.path(unserved), UNSERVED, "unserved");
        }
        if (density != null) {
            surface.image(density.coloured(VEIL, Picture::shade), page.domain());
        }
        List<Path2D> outlines = regions.stream()
                .filter(region -> page.thickness(region) >= THINNEST_OUTLINED)
                .map(page::path)
                .toList();
        if (!outlines.isEmpty()) {
            surface.lines(outlines, GREY, 0.25);
        }
        if (areas.size() <= MOST_MARKED) {
            drawBorders(surface, areas);
        }
        if (dots != null) {
            drawDots(surface, dots.shown(), colours);
        }
        if (areas.size() <= MOST_MARKED) {
            drawMoves(surface);
            drawTargets(surface, areas, colours);
        }
        String title = Labels.shortened(title(), (page.width() - 2 * Page.MARGIN) / 14);
        surface.text(new Surface.Text(title, Page.MARGIN, Page.MARGIN + 12, 0, 20, true, Surface.INK));
        surface.text(new Surface.Text(caption(), Page.MARGIN, Page.MARGIN + 33, 0, 13, false, GREY));
        surface.end();
    }

    private static int mixed(int colour, int other, double share) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixed |= (int) ((1 - share) * ((colour >> shift) & 0xff) + share * ((other >> shift) & 0xff)) << shift;
        }
        return mixed;
    }

    private void drawDots(Surface surface, List<Dots.Dot> shown, int[] colours) throws IOException {
        double radius = Math.max(0.7, Math.min(3, Math.sqrt((double) page.width() * page.height() / shown.size()) / 6));
        for (Dots.Dot dot : shown) {
            int colour = dot.cell() == Assignments.UNSERVED ? GREY : mixed(colours[dot.cell()], Surface.INK, IN_DOTS);
            surface.dot(page.place(dot.position()), radius, colour);
        }
    }

    /** A line to each target that moved, from a ring where it started. */
    private void drawMoves(Surface surface) throws IOException {
        boolean few = polygons.size() <= MOST_LABELLED;
        List<Path2D> lines = new ArrayList<>();
        List<Point2D> starts = new ArrayList<>();
        for (Cell cell : result.cells()) {
            if (hasMoved(cell)) {
                Point start = Objects.requireNonNull(cell.start());
                starts.add(page.place(start));
                lines.add(line(page.place(start), page.placeBeside(cell.position(), start)));
            }
        }
        if (!lines.isEmpty()) {
            surface.lines(lines, Surface.INK, few ? 1.1 : 0.3);
        }
        for (Point2D start : few ? starts : List.<Point2D>of()) {
            surface.dot(start, 3.2, Surface.INK);
            surface.dot(start, 2.1, Surface.PAPER);
        }
    }

    private static boolean hasMoved(Cell cell) {
        return cell.start() != null && !cell.start().equals(cell.position());
    }

    private static Path2D line(Point2D from, Point2D to) {
        return new Path2D.Float(new Line2D.Double(from, to));
    }

    private static int shade(double tone) {
        return tone < PLAIN
                ? ((int) (PALEST * (PLAIN - tone) / PLAIN) << 24) | Surface.PAPER
                : ((int) (DARKEST * (tone - PLAIN) / (1 - PLAIN)) << 24) | Surface.INK;
    }

    private String caption() {
        return String.format(Locale.ROOT, "%,d %s", polygons.size(), polygons.size() == 1 ? "cell" : "cells")
                + (density != null && density.varies() ? " · darker is denser" : "")
                + (dots == null || dots.shown().size() == dots.total() ? "" : " · a sample of the points")
                + (unserved.isEmpty() ? "" : " · grey is unserved")
                + (result.cells().stream().anyMatch(Picture::hasMoved) ? " · lines show moves" : "")
                + (result.tieBreak() > 0 && density != null ? " · cells tie, so other partitions are as good" : "")
                + (result.converged() ? "" : " · not converged")
                + (exact
                        ? ""
                        : dots == null
                                ? " · some cells are drawn over 1% off"
                                : " · some points lie outside their cells");
    }

    /** A thin cell has a thinner border, which would otherwise cover it. */
    private void drawBorders(Surface surface, List<Path2D> areas) throws IOException {
        Map<Integer, List<Path2D>> byTenths = new TreeMap<>();
        for (int cell = 0; cell < areas.size(); cell++) {
            int tenths = (int) Math.min(WIDEST_BORDER, page.thickness(polygons.get(cell)));
            if (tenths > 0) {
                byTenths.computeIfAbsent(tenths, unused -> new ArrayList<>()).add(areas.get(cell));
            }
        }
        for (Map.Entry<Integer, List<Path2D>> group : byTenths.entrySet()) {
            surface.lines(group.getValue(), Surface.PAPER, group.getKey() / 10.0);
        }
    }

    private void drawTargets(Surface surface, List<Path2D> areas, int[] colours) throws IOException {
        int[] shown = IntStream.range(0, areas.size())
                .filter(cell -> page.shows(result.cells().get(cell).position()))
                .toArray();
        List<Point2D> places =
                result.cells().stream().map(cell -> page.place(cell.position())).toList();
        if (areas.size() > MOST_LABELLED) {
            for (int cell : shown) {
                surface.dot(places.get(cell), Math.min(2, spacing / 14), Surface.INK);
            }
            return;
        }
        surface.lines(leaders(shown, areas), GREY, 0.7);
        double radius = Math.min(6.5, 2 + spacing / 45);
        for (int cell : shown) {
            surface.dot(places.get(cell), radius + 1, Surface.PAPER);
            surface.dot(places.get(cell), radius, Surface.INK);
            surface.dot(places.get(cell), radius - 1.5, polygons.get(cell).isEmpty() ? Surface.PAPER : colours[cell]);
        }
        Labels labels = new Labels(page.body(), places, radius, Math.min(15, 9 + spacing / 55));
        for (int cell : shown) {
            Optional<Surface.Text> label = labels.place(result.cells().get(cell).id(), places.get(cell));
            if (label.isPresent()) {
                surface.text(label.get());
            }
        }
    }

    /** A line from each target that lies outside its own cell to its centre of mass, or else some point in it. */
    private List<Path2D> leaders(int[] shown, List<Path2D> areas) {
        List<Path2D> leaders = new ArrayList<>();
        for (int place : shown) {
            Cell cell = result.cells().get(place);
            Point2D from = page.place(cell.position());
            if (cell.centroid() != null
                    && !polygons.get(place).isEmpty()
                    && !areas.get(place).contains(from)) {
                Point2D centre = page.place(cell.centroid());
                Point2D to = areas.get(place).contains(centre) ? centre : page.inside(polygons.get(place));
                leaders.add(line(from, to));
            }
        }
        return leaders;
    }
}
