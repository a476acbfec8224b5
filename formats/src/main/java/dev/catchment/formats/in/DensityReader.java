package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.raster.Units;
import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Reads a problem's {@code density}: one term, or a list of terms. */
final class DensityReader {
    private static final List<String> TYPES =
            List.of("uniform", "monomial", "exponential", "gaussian", "raster", "regions");
    private static final Map<String, List<String>> KEYS = Map.of(
            "monomial", List.of("exponents"),
            "exponential", List.of("rates"),
            "gaussian", List.of("mean", "sigma"),
            "raster", List.of("file", "values", "extent", "invert", "perArea", "band", "nodata"),
            "regions", List.of("file", "mass", "pixels"));

    private final Reading reading;
    private final RasterTerms rasters;
    private final List<Density.Term> terms = new ArrayList<>();
    private final List<Geometry> outlines = new ArrayList<>();
    private Units units = Units.UNKNOWN;

    /**
     * Starts with no terms, which is the uniform density.
     *
     * @param domain the one that the problem gives, if it does
     */
    DensityReader(@Nullable Box domain, Reading reading) {
        this.reading = reading;
        rasters = new RasterTerms(domain, reading);
    }

    void read(Field density) {
        if (density.oneOrMore().isEmpty()) {
            throw density.fault("has no terms; give at least one, or leave it out for a uniform density");
        }
        for (Field term : density.oneOrMore()) {
            terms.add(new Density.Term(
                    shape(term),
                    term.find("weight").map(Field::number).orElse(1.0),
                    term.find("within").map(ShapeJson::box).orElse(null)));
        }
    }

    private Density.Shape shape(Field term) {
        if (!term.isObject()) {
            throw term.expected(
                    "a term such as {\"type\": \"uniform\"} or {\"type\": \"raster\", \"file\": \"a.tif\"}");
        }
        if (!term.has("type")) {
            term.allowing(keys(TYPES.stream()));
            throw term.fault("has no \"type\"; give one of " + String.join(", ", TYPES));
        }
        String type = term.get("type").oneOf(TYPES);
        term.allowing(keys(Stream.of(type)));
        return switch (type) {
            case "monomial" -> new Density.Monomial(ShapeJson.point(term.get("exponents")));
            case "exponential" -> new Density.Exponential(ShapeJson.point(term.get("rates")));
            case "gaussian" -> gaussian(term);
            case "raster" -> rasters.read(term, terms.size());
            case "regions" -> regions(term);
            default -> new Density.Uniform();
        };
    }

    private static List<String> keys(Stream<String> types) {
        return Stream.concat(
                        Stream.of("type", "weight", "within"),
                        types.flatMap(type -> KEYS.getOrDefault(type, List.of()).stream()))
                .distinct()
                .toList();
    }

    private static Density.Shape gaussian(Field term) {
        Point mean = ShapeJson.point(term.get("mean"));
        Field sigma = term.get("sigma");
        if (sigma.isList()) {
            return new Density.Gaussian(mean, ShapeJson.point(sigma));
        }
        double[] sigmas = new double[mean.dimension()];
        Arrays.fill(sigmas, sigma.number());
        return new Density.Gaussian(mean, Point.of(sigmas));
    }

    private Raster regions(Field term) {
        RegionTerm regions = RegionTerm.read(term, rasters.pixelsLeft(), reading);
        rasters.spend(regions.raster());
        outlines.add(regions.outline());
        units = regions.units();
        return regions.raster();
    }

    Density density() {
        return terms.isEmpty() ? Density.UNIFORM : new Density(terms);
    }

    /** The number of axes, if any term shows it. */
    Optional<Integer> dimension() {
        return terms.stream().map(DensityReader::axes).filter(Objects::nonNull).findFirst();
    }

    private static @Nullable Integer axes(Density.Term term) {
        if (term.shape() instanceof Raster raster) {
            return raster.dimension();
        } else if (term.shape() instanceof Density.Gaussian gaussian) {
            return gaussian.mean().dimension();
        } else if (term.shape() instanceof Density.Monomial monomial) {
            return monomial.exponents().dimension();
        } else if (term.shape() instanceof Density.Exponential exponential) {
            return exponential.rates().dimension();
        }
        return term.within() == null ? null : term.within().dimension();
    }

    Units units() {
        return rasters.units() != Units.UNKNOWN ? rasters.units() : units;
    }

    /** What the cells are clipped to. Any other term has mass outside the regions, so then there is none. */
    @Nullable
    Outline outline() {
        if (outlines.isEmpty() || outlines.size() < terms.size()) {
            return null;
        }
        return new Outline(outlines.size() == 1 ? outlines.get(0) : OverlayNGRobust.union(outlines));
    }

    /** The solver's refusal of a pixel, pointed at the file that the pixel came from. */
    InvalidProblemException trace(InvalidProblemException refusal) {
        return rasters.trace(refusal);
    }
}
