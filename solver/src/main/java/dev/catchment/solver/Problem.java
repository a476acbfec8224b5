package dev.catchment.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A semi-discrete transport problem and when to stop solving it. It is immutable, and checked when it is built. */
public final class Problem {
    private final @Nullable String name;
    private final List<Target> targets;
    private final Box domain;
    private final Density density;
    private final GroundCost cost;
    private final Method method;
    private final double tolerance;
    private final double massTolerance;
    private final @Nullable Integer resolution;
    private final @Nullable Duration timeLimit;
    private final @Nullable Long maxBoxes;
    private final double @Nullable [] shifts;
    private final @Nullable String crs;

    private Problem(Builder builder) {
        name = builder.name;
        targets = List.copyOf(builder.targets);
        ProblemRules.requireTargets(targets);
        int dimension = targets.get(0).position().dimension();
        density = builder.density;
        cost = builder.cost;
        domain = builder.domain != null ? eastward(builder.domain, cost) : defaultDomain(density, dimension);
        method = builder.method;
        tolerance = Objects.requireNonNullElse(builder.tolerance, byDimension(dimension, 1e-6, 1e-4));
        massTolerance = Objects.requireNonNullElse(builder.massTolerance, byDimension(dimension, 1e-4, 1e-3));
        resolution = builder.resolution;
        timeLimit = builder.timeLimit;
        maxBoxes = builder.maxBoxes;
        shifts = builder.shifts;
        crs = builder.crs;
    }

    private static double byDimension(int dimension, double upToTwo, double inThree) {
        return dimension <= 2 ? upToTwo : dimension == 3 ? inThree : 1e-2;
    }

    /** On the sphere, a box from 177 to -178 crosses the antimeridian, and is the box from 177 to 182. */
    private static Box eastward(Box box, GroundCost cost) {
        if (!(cost instanceof GroundCost.Geodesic)
                || box.min().dimension() != 2
                || box.max().dimension() != 2) {
            return box;
        }
        double west = box.min().get(0);
        double east = box.max().get(0);
        return west > 0 && east < 0
                ? new Box(box.min(), Point.of(east + 360, box.max().get(1)))
                : box;
    }

    private static Box defaultDomain(Density density, int dimension) {
        List<Raster> rasters = density.terms().stream()
                .map(Density.Term::shape)
                .filter(Raster.class::isInstance)
                .map(Raster.class::cast)
                .toList();
        if (rasters.isEmpty()) {
            return Box.unit(dimension);
        }
        return rasters.stream()
                .map(Raster::extent)
                .filter(Objects::nonNull)
                .reduce(Problem::around)
                .orElseGet(() -> withSquarePixels(rasters.get(0)));
    }

    private static Box around(Box one, Box other) {
        double[] min = one.min().toArray();
        double[] max = one.max().toArray();
        for (int axis = 0; axis < Math.min(one.dimension(), other.dimension()); axis++) {
            min[axis] = Math.min(min[axis], other.min().get(axis));
            max[axis] = Math.max(max[axis], other.max().get(axis));
        }
        return new Box(Point.of(min), Point.of(max));
    }

    private static Box withSquarePixels(Raster raster) {
        int longest =
                IntStream.range(0, raster.dimension()).map(raster::size).max().orElse(1);
        double[] max = new double[raster.dimension()];
        Arrays.setAll(max, axis -> (double) raster.size(axis) / longest);
        return new Box(Point.of(new double[max.length]), Point.of(max));
    }

    /** {@return a builder with no targets, a uniform density and the Euclidean cost} */
    public static Builder builder() {
        return new Builder();
    }

    /** {@return a builder that starts from this problem, with its defaults filled in} */
    public Builder toBuilder() {
        Builder builder = builder()
                .name(name)
                .targets(targets)
                .domain(domain)
                .density(density)
                .cost(cost)
                .method(method)
                .tolerance(tolerance)
                .massTolerance(massTolerance);
        builder.resolution = resolution;
        builder.timeLimit = timeLimit;
        builder.maxBoxes = maxBoxes;
        builder.shifts = shifts;
        builder.crs = crs;
        return builder;
    }

    /** {@return the label that the result repeats, if there is one} */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** {@return the targets, in the order of the result's cells} */
    public List<Target> targets() {
        return targets;
    }

    /** {@return the box that is partitioned} */
    public Box domain() {
        return domain;
    }

    /** {@return the mass that is shared out} */
    public Density density() {
        return density;
    }

    /** {@return the ground cost} */
    public GroundCost cost() {
        return cost;
    }

    /** {@return the method} */
    public Method method() {
        return method;
    }

    /** {@return the widest acceptable gap between the bounds, as a share of the upper one} */
    public double tolerance() {
        return tolerance;
    }

    /** {@return the greatest acceptable error in a cell's mass, as a share of its target's} */
    public double massTolerance() {
        return massTolerance;
    }

    /** {@return the number of boxes along the longest side at which to stop, if that replaces the tolerances} */
    public OptionalInt resolution() {
        return resolution == null ? OptionalInt.empty() : OptionalInt.of(resolution);
    }

    /** {@return the time after which the best level so far is returned, if there is a limit} */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** {@return the most boxes that a level may hold, if the problem sets that itself} */
    public OptionalLong maxBoxes() {
        return maxBoxes == null ? OptionalLong.empty() : OptionalLong.of(maxBoxes);
    }

    /** {@return a copy of the starting shifts, if there are any} */
    public Optional<double[]> shifts() {
        return Optional.ofNullable(shifts).map(double[]::clone);
    }

    /** {@return the coordinate reference system of its positions, if one is named} */
    public Optional<String> crs() {
        return Optional.ofNullable(crs);
    }

    /** Collects a problem's parts. Only targets are required. */
    public static final class Builder {
        private final List<Target> targets = new ArrayList<>();
        private @Nullable String name;
        private @Nullable Box domain;
        private Density density = Density.UNIFORM;
        private GroundCost cost = GroundCost.EUCLIDEAN;
        private Method method = Method.HYBRID;
        private @Nullable Double tolerance;
        private @Nullable Double massTolerance;
        private @Nullable Integer resolution;
        private @Nullable Duration timeLimit;
        private @Nullable Long maxBoxes;
        private double @Nullable [] shifts;
        private @Nullable String crs;

        private Builder() {}

        /**
         * {@return this builder, with a label for the result}
         *
         * @param name any text, or null for none
         */
        public Builder name(@Nullable String name) {
            this.name = name;
            return this;
        }

        /**
         * {@return this builder, with one more target, whose id is its place in the list counted from 1}
         *
         * @param position where it is
         * @param mass its capacity
         */
        public Builder target(Point position, double mass) {
            targets.add(new Target(Integer.toString(targets.size() + 1), position, mass));
            return this;
        }

        /**
         * {@return this builder, with these targets in place of any others}
         *
         * @param targets at least one, with unique ids
         */
        public Builder targets(List<Target> targets) {
            this.targets.clear();
            this.targets.addAll(targets);
            return this;
        }

        /**
         * {@return this builder, with a domain} The default is the rasters' extent; for a raster with none, a box with
         * longest side 1 and square pixels; and otherwise the unit box.
         *
         * @param domain a box of 1 to 4 dimensions
         */
        public Builder domain(Box domain) {
            this.domain = domain;
            return this;
        }

        /**
         * {@return this builder, with a density}
         *
         * @param density it must have some mass in the domain
         */
        public Builder density(Density density) {
            this.density = density;
            return this;
        }

        /**
         * {@return this builder, with a ground cost}
         *
         * @param cost the cost of moving a unit of mass
         */
        public Builder cost(GroundCost cost) {
            this.cost = cost;
            return this;
        }

        /**
         * {@return this builder, with a method}
         *
         * @param method hybrid or classic
         */
        public Builder method(Method method) {
            this.method = method;
            return this;
        }

        /**
         * {@return this builder, set to refine until upper − lower ≤ tolerance · upper}
         *
         * @param tolerance by default 1e-6 up to 2-D, 1e-4 in 3-D and 1e-2 in 4-D
         */
        public Builder tolerance(double tolerance) {
            this.tolerance = tolerance;
            return this;
        }

        /**
         * {@return this builder, set to refine until every cell's mass is within this share of its target's}
         *
         * @param massTolerance by default 1e-4 up to 2-D, 1e-3 in 3-D and 1e-2 in 4-D
         */
        public Builder massTolerance(double massTolerance) {
            this.massTolerance = massTolerance;
            return this;
        }

        /**
         * {@return this builder, set to stop at a resolution instead of the tolerances}
         *
         * @param resolution the least number of boxes along the domain's longest side
         */
        public Builder resolution(int resolution) {
            this.resolution = resolution;
            return this;
        }

        /**
         * {@return this builder, set to give the best level so far once time runs out}
         *
         * @param timeLimit counted from when work starts
         */
        public Builder timeLimit(Duration timeLimit) {
            this.timeLimit = timeLimit;
            return this;
        }

        /**
         * {@return this builder, set to give the best level so far when the next would be too large}
         *
         * @param maxBoxes the most boxes that a level may hold
         */
        public Builder maxBoxes(long maxBoxes) {
            this.maxBoxes = maxBoxes;
            return this;
        }

        /**
         * {@return this builder, with shifts to start from} Good ones save time, and bad ones cost only time.
         *
         * @param shifts one per target, NaN where none is known
         */
        public Builder shifts(double... shifts) {
            this.shifts = shifts.clone();
            return this;
        }

        /**
         * {@return this builder, with the name of its coordinate reference system} The result repeats it. The solver
         * transforms nothing: positions, the domain and the density must all be in this system.
         *
         * @param crs such as {@code EPSG:32633}, well-known text or a PROJ string; or null if it is not known
         */
        public Builder crs(@Nullable String crs) {
            this.crs = crs;
            return this;
        }

        /**
         * {@return the problem}
         *
         * @throws InvalidProblemException if it cannot be solved as stated
         */
        public Problem build() {
            Problem problem = new Problem(this);
            ProblemRules.check(problem);
            return problem;
        }
    }
}
