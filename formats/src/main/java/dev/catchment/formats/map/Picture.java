package dev.catchment.formats.map;

import dev.catchment.solver.Cell;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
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

    private static final int GREY = 0x5d6580;
    /** In tenths of a point. */
    private static final int WIDEST_BORDER = 12;
    /** With more targets than this, labels and leaders would hide the cells. */
    private static final int MOST_LABELLED = 300;
    /** With more than this, so would the dots and the borders. */
    private static final int MOST_MARKED = 20_000;

    private final Result result;
    private final List<Geometry> polygons;
    private final DensityImage density;
    private final Page page;
    private final boolean exact;
    /** The side of a typical cell, in points. */
    private final double spacing;

    Picture(Problem problem, Result result, Partition partition) {
        this.result = result;
        polygons = partition.polygons();
        exact = partition.warnings().isEmpty();
        density = DensityImage.of(problem);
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
                        areas.get(cell), colours[cell], result.cells().get(cell).id());
            }
        }
        surface.image(density.coloured(VEIL, Picture::shade), page.domain());
        if (areas.size() <= MOST_MARKED) {
            drawBorders(surface, areas);
            drawTargets(surface, areas, colours);
        }
        String title = Labels.shortened(title(), (page.width() - 2 * Page.MARGIN) / 14);
        surface.text(new Surface.Text(title, Page.MARGIN, Page.MARGIN + 12, 0, 20, true, Surface.INK));
        surface.text(new Surface.Text(caption(), Page.MARGIN, Page.MARGIN + 33, 0, 13, false, GREY));
        surface.end();
    }

    private static int shade(double tone) {
        return tone < PLAIN
                ? ((int) (PALEST * (PLAIN - tone) / PLAIN) << 24) | Surface.PAPER
                : ((int) (DARKEST * (tone - PLAIN) / (1 - PLAIN)) << 24) | Surface.INK;
    }

    private String caption() {
        return String.format(Locale.ROOT, "%,d %s", polygons.size(), polygons.size() == 1 ? "cell" : "cells")
                + (density.varies() ? " · darker is denser" : "")
                + (result.tieBreak() > 0 ? " · cells tie, so other partitions are as good" : "")
                + (result.converged() ? "" : " · not converged")
                + (exact ? "" : " · some cells are drawn over 1% off");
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
                Path2D leader = new Path2D.Float();
                leader.moveTo(from.getX(), from.getY());
                leader.lineTo(to.getX(), to.getY());
                leaders.add(leader);
            }
        }
        return leaders;
    }
}
