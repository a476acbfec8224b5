package dev.catchment.formats.in;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.solver.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * Turns regions into rasters that add up to them: one over them all, and finer ones around those that are so small and
 * dense that a pixel of the first would blur a noticeable mass. Each polygon goes into exactly one.
 */
final class RegionRasters {
    /** A polygon gets a finer raster if one pixel of it would hold more than this many times the mean pixel's mass. */
    private static final double TOO_HEAVY = 64;

    /** Its new pixels then hold this many times the mean. */
    private static final double LIGHT = 4;

    private static final int LONGEST_SIDE = 512;

    /** The solver looks at every raster for every box. */
    private static final int MOST_RASTERS = 32;

    /** The finer rasters together have at most this many times the pixels of the first. */
    private static final int GROWTH = 2;

    private final boolean onSphere;
    private final List<Part> parts = new ArrayList<>();
    private final double meanPixel;

    /** A polygon, and the side of the pixels and the number of the raster that it is now meant for. */
    private static final class Part {
        final Polygon polygon;
        final double mass;
        final double area;
        double side;
        int raster;

        Part(Polygon polygon, double mass, double side) {
            this.polygon = polygon;
            this.mass = mass;
            this.side = side;
            area = polygon.getArea();
        }

        double heaviestPixel() {
            return mass * Math.min(1, side * side / area);
        }

        /** The side of a pixel that holds a given mass of it. */
        double sideFor(double pixelMass) {
            return Math.sqrt(area * pixelMass / mass);
        }

        double finestSide() {
            return Math.max(
                            polygon.getEnvelopeInternal().getWidth(),
                            polygon.getEnvelopeInternal().getHeight())
                    / LONGEST_SIDE;
        }
    }

    private RegionRasters(Regions regions, Coverage whole) {
        onSphere = regions.onSphere();
        for (int i = 0; i < regions.masses().length; i++) {
            List<Polygon> polygons = Polygons.in(regions.polygons().get(i));
            double[] areas = polygons.stream().mapToDouble(regions::area).toArray();
            double total = Arrays.stream(areas).sum();
            for (int k = 0; k < areas.length && regions.masses()[i] > 0; k++) {
                double share = total > 0 ? areas[k] / total : 1.0 / areas.length;
                parts.add(new Part(polygons.get(k), regions.masses()[i] * share, whole.side()));
            }
        }
        meanPixel = Arrays.stream(regions.masses()).sum() / whole.pixels();
    }

    /**
     * The rasters, with the one over all the regions first.
     *
     * @param whole that one, still empty
     */
    static List<Raster> of(Regions regions, Coverage whole, long mostPixels) {
        RegionRasters plan = new RegionRasters(regions, whole);
        List<Coverage> rasters = new ArrayList<>(List.of(whole));
        long pixelsLeft = Math.min(mostPixels - whole.pixels(), (long) GROWTH * whole.pixels());
        while (rasters.size() < MOST_RASTERS) {
            Coverage finer = plan.refine(rasters.size(), pixelsLeft);
            if (finer == null) {
                break;
            }
            rasters.add(finer);
            pixelsLeft -= finer.pixels();
        }
        plan.parts.forEach(part -> rasters.get(part.raster).spread(part.polygon, part.mass));
        return rasters.stream().map(Coverage::raster).toList();
    }

    private double wantedSide(Part part) {
        return Math.max(part.sideFor(LIGHT * meanPixel), part.finestSide());
    }

    /** Lays a raster round the most blurred polygon, and moves into it the others there that gain by it. */
    private @Nullable Coverage refine(int number, long pixelsLeft) {
        Part seed = parts.stream()
                .filter(part -> part.heaviestPixel() > TOO_HEAVY * meanPixel
                        && part.area > 0
                        && wantedSide(part) < part.side / 2)
                .max(Comparator.comparingDouble(Part::heaviestPixel))
                .orElse(null);
        if (seed == null) {
            return null;
        }
        double side = wantedSide(seed);
        Envelope reach = new Envelope(
                Objects.requireNonNull(seed.polygon.getEnvelopeInternal().centre()));
        reach.expandBy(side * LONGEST_SIDE / 2);
        reach.expandToInclude(seed.polygon.getEnvelopeInternal());
        List<Part> members = parts.stream()
                .filter(part -> part.side > side
                        && wantedSide(part) < part.side / 2
                        && reach.covers(part.polygon.getEnvelopeInternal()))
                .toList();
        Envelope extent =
                RegionTerm.extent(members.stream().map(part -> part.polygon).toList());
        int width = (int) Math.max(1, Math.round(extent.getWidth() / side));
        int height = (int) Math.max(1, Math.round(extent.getHeight() / side));
        if ((long) width * height > pixelsLeft) {
            return null;
        }
        for (Part member : members) {
            member.side = side;
            member.raster = number;
        }
        return new Coverage(RegionTerm.box(extent), width, height, onSphere);
    }
}
