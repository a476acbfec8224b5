package dev.catchment.formats.in;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Points;
import dev.catchment.solver.Raster;
import dev.catchment.solver.density.Formula;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Reads a problem's {@code density}: one term, or a list of terms. */
final class DensityReader {
    private static final List<String> TYPES = Stream.concat(
                    Formula.codes().stream(), Stream.of("raster", "regions", "points"))
            .toList();

    private static final Map<String, List<String>> KEYS = Map.of(
            "raster", FileKeys.and("values", "extent", "invert", "band", "nodata", "pixels", "clip"),
            "regions", FileKeys.and("mass", "pixels", "id", "whole", "current"),
            "points", FileKeys.and("points", "id", "position", "mass", "whole", "current"));

    private final Coordinates coordinates;
    private final Reading reading;
    private final RasterTerms rasters;

    /** The problem's own terms by their places in its list, and after them the finer rasters of any regions. */
    private final Map<Integer, Density.Term> terms = new TreeMap<>();

    private final List<RegionTerm> regions = new ArrayList<>();
    private final DoubleArrayList regionMasses = new DoubleArrayList();
    private List<Field> fields = List.of();
    private @Nullable PointTerm points;

    /** Starts with no terms, which is the uniform density. */
    DensityReader(Coordinates coordinates, Reading reading) {
        this.coordinates = coordinates;
        this.reading = reading;
        rasters = new RasterTerms(coordinates, reading);
    }

    /**
     * Rasters come first, since they fix the coordinate system. Regions can follow it, and formulas need it.
     *
     * @param targetAxes the number of axes, if the targets show it already
     */
    void read(Field density, Optional<Integer> targetAxes) {
        fields = density.oneOrMore();
        if (fields.isEmpty()) {
            throw density.fault("has no terms; give at least one, or leave it out for a uniform density");
        }
        List<String> types = fields.stream().map(DensityReader::type).toList();
        if (types.contains("points") || isWhole()) {
            if (fields.size() > 1) {
                throw density.fault("has points or whole regions beside other terms; give them alone");
            }
            FileKeys.refuse(fields.get(0), List.of("within"), "does not apply to points or whole regions");
        }
        if (types.contains("points")) {
            terms.put(0, points(fields.get(0), targetAxes));
            return;
        }
        IntStream.range(0, fields.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        i -> types.get(i).equals("raster") ? 0 : types.get(i).equals("regions") ? 1 : 2))
                .forEach(i -> terms.put(i, term(fields.get(i), types.get(i))));
    }

    private static String type(Field term) {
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
        return type;
    }

    private static List<String> keys(Stream<String> types) {
        return Stream.concat(Stream.of("type", "weight", "within", "perArea"), types.flatMap(DensityReader::ownKeys))
                .distinct()
                .toList();
    }

    private static Stream<String> ownKeys(String type) {
        return Formula.find(type)
                .map(formula -> formula.parameters().stream().map(Formula.Parameter::name))
                .orElseGet(() -> KEYS.getOrDefault(type, List.of()).stream());
    }

    private Density.Term term(Field term, String type) {
        return switch (type) {
            case "raster" -> plain(term, rasters.read(term));
            case "regions" -> regions(term);
            default -> formula(term, ShapeJson.formula(term, Formula.find(type).orElseThrow()));
        };
    }

    private Density.Term plain(Field term, Density.Shape shape) {
        return new Density.Term(
                shape,
                term.find("weight").map(Field::number).orElse(1.0),
                term.find("within")
                        .map(ShapeJson::box)
                        .map(coordinates::eastward)
                        .orElse(null));
    }

    /** On the sphere the solver weighs a formula by area. On a map that is only a factor. */
    private Density.Term formula(Field field, Density.Shape shape) {
        Density.Term term = plain(field, shape);
        if (!RasterTerms.isSet(field, "perArea")) {
            return term;
        }
        Box extent = Optional.ofNullable(coordinates.domain())
                .or(() -> terms.values().stream()
                        .flatMap(other ->
                                Stream.ofNullable(other.shape() instanceof Raster raster ? raster.extent() : null))
                        .findFirst())
                .orElse(null);
        DoubleBinaryOperator squareUnit = coordinates.squareUnit(field.get("perArea"), extent);
        if (coordinates.isGeographic()) {
            return new Density.Term(shape, term.weight(), term.within(), true);
        }
        if (squareUnit.applyAsDouble(0, 1) != squareUnit.applyAsDouble(1e6, 1e6)) {
            throw field.get("perArea")
                    .fault(
                            "cannot weigh a formula on a Mercator map, whose scale varies; solve in longitude and latitude, or on an equal-area map");
        }
        return new Density.Term(shape, term.weight() * squareUnit.applyAsDouble(0, 1), term.within());
    }

    private Density.Term points(Field field, Optional<Integer> targetAxes) {
        if (RasterTerms.isSet(field, "perArea")) {
            throw field.get("perArea").fault("does not apply to points, which have no area; leave it out");
        }
        Integer axes = Optional.ofNullable(coordinates.domain())
                .map(Box::dimension)
                .or(() -> coordinates.isGeodesic() ? Optional.of(2) : targetAxes)
                .orElse(null);
        points = PointTerm.read(field, axes, coordinates, reading);
        return plain(field, Antimeridian.gathered(points.points(), coordinates));
    }

    private Density.Term regions(Field field) {
        RegionTerm read = RegionTerm.read(field, rasters.pixelsLeft(), coordinates, reading);
        List<Density.Term> all = isWhole()
                ? List.of(plain(field, WholeRegions.centroids(read.regions())))
                : read.rasters().stream()
                        .map(rasters::spend)
                        .map(raster -> plain(field, raster))
                        .toList();
        all.stream().skip(1).forEach(finer -> terms.put(fields.size() + terms.size(), finer));
        regions.add(read);
        Arrays.stream(read.regions().masses())
                .forEach(mass -> regionMasses.add(mass * all.get(0).weight()));
        return all.get(0);
    }

    Density density() {
        return terms.isEmpty() ? Density.UNIFORM : new Density(List.copyOf(terms.values()));
    }

    /** Whether no point or region may be split. */
    boolean isWhole() {
        return fields.stream().anyMatch(term -> RasterTerms.isSet(term, "whole"));
    }

    /** The box around whole regions, of which their centroids alone would leave out the rim. */
    Optional<Box> wholeExtent() {
        return regions.stream()
                .filter(term -> isWhole())
                .map(term -> RegionTerm.box(term.outline().getEnvelopeInternal()))
                .findFirst();
    }

    /** The ids of the points, or of the regions if they are the whole density. */
    Ids ids() {
        if (points != null) {
            return points.ids();
        }
        Ids.Builder ids = new Ids.Builder();
        if (regions() != null) {
            regions.forEach(term -> IntStream.range(0, term.regions().polygons().size())
                    .forEach(region ->
                            ids.add(term.ids().isEmpty() ? "" : term.ids().get(region))));
        }
        return ids.build();
    }

    /** The present targets of the points or the whole regions, if they have any. Either is the only term. */
    Optional<PresentTargets> current() {
        return Stream.concat(
                        Stream.ofNullable(points).map(PointTerm::current),
                        regions.stream().map(RegionTerm::current))
                .filter(current -> !current.isEmpty())
                .findFirst();
    }

    /** The solver's refusal, pointed at the file of points if it is about one of them. */
    InvalidProblemException trace(InvalidProblemException refusal) {
        return points == null ? refusal : points.trace(refusal);
    }

    /** Whether a term says of itself whether it is per area. The finer rasters of regions need not. */
    boolean statesPerArea(int term) {
        return term < fields.size() && fields.get(term).find("perArea").isPresent();
    }

    /** The number of axes, if any term shows it. */
    Optional<Integer> dimension() {
        return terms.values().stream()
                .map(DensityReader::axes)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static @Nullable Integer axes(Density.Term term) {
        if (term.shape() instanceof Raster raster) {
            return raster.dimension();
        } else if (term.shape() instanceof Points listed) {
            return listed.dimension();
        } else if (!Formula.parametersOf(term.shape()).isEmpty()) {
            return Formula.parametersOf(term.shape()).values().iterator().next().dimension();
        }
        return term.within() == null ? null : term.within().dimension();
    }

    private boolean isAllRegions() {
        return !regions.isEmpty() && regions.size() == fields.size();
    }

    /** What the cells are clipped to, if every term is regions or a raster that asks for it. Others have mass anywhere. */
    @Nullable
    Outline outline(Box domain) {
        List<Geometry> areas =
                regions.stream().map(RegionTerm::outline).collect(Collectors.toCollection(ArrayList::new));
        List<Field> clips = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            if (RasterTerms.isSet(fields.get(i), "clip")
                    && Objects.requireNonNull(terms.get(i)).shape() instanceof Raster raster) {
                clips.add(fields.get(i).get("clip"));
                if (raster.dimension() != 2) {
                    throw clips.get(0).fault("applies to a raster of rows and columns; leave it out");
                }
                areas.add(DataArea.of(raster, domain));
            }
        }
        if (areas.size() < fields.size() && !clips.isEmpty()) {
            throw clips.get(0)
                    .fault("would cut off the other terms' mass; clip every raster of a density, and add no formula");
        }
        return areas.isEmpty() || areas.size() < fields.size() ? null : new Outline(Polygons.union(areas));
    }

    /** The polygons, with their weights, if they are the whole density. */
    @Nullable
    Regions regions() {
        if (!isAllRegions() || terms.values().stream().anyMatch(term -> term.within() != null)) {
            return null;
        }
        return new Regions(
                regions.stream()
                        .flatMap(term -> term.regions().polygons().stream())
                        .toList(),
                regionMasses.toDoubleArray(),
                regions.get(0).regions().onSphere());
    }

    /** The unit of the density's mass, if it is one term that is taken as it is. */
    @Nullable
    String unit(int dimension) {
        if (fields.size() > 1
                || (fields.size() == 1
                        && fields.get(0)
                                .find("weight")
                                .filter(weight -> weight.number() != 1)
                                .isPresent())) {
            return null;
        } else if (points != null) {
            return points.unit();
        } else if (!regions.isEmpty()) {
            return regions.get(0).unit();
        } else if (dimension != 2 || !(density().terms().get(0).shape() instanceof Density.Uniform)) {
            return null;
        }
        return !fields.isEmpty() && RasterTerms.isSet(fields.get(0), "perArea")
                ? "km²"
                : Optional.ofNullable(coordinates.named())
                        .flatMap(Crs::lengthUnit)
                        .map(unit -> unit + "²")
                        .orElse(null);
    }
}
