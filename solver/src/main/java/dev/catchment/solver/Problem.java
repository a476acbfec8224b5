package dev.catchment.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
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
    private final @Nullable Double slack;
    private final @Nullable Double reach;
    private final List<Boolean> periodic;
    private final boolean whole;
    private final boolean relocate;
    private final @Nullable Integer count;
    private final long seed;

    private Problem(Builder builder) {
        name = builder.name;
        count = builder.count;
        density = builder.density;
        int dimension = ProblemRules.dimension(builder.targets, count, Defaults.dimension(builder.domain, density));
        DensityRules.checkShapes(density, dimension);
        cost = builder.cost;
        domain = builder.domain != null ? Defaults.eastward(builder.domain, cost) : Defaults.domain(density, dimension);
        targets = count == null ? List.copyOf(builder.targets) : Defaults.unplaced(count, domain);
        method = builder.method;
        tolerance = Objects.requireNonNullElse(builder.tolerance, Defaults.byDimension(dimension, 1e-6, 1e-4));
        massTolerance = Objects.requireNonNullElse(builder.massTolerance, Defaults.byDimension(dimension, 1e-4, 1e-3));
        resolution = builder.resolution;
        timeLimit = builder.timeLimit;
        maxBoxes = builder.maxBoxes;
        shifts = builder.shifts;
        crs = builder.crs;
        slack = builder.slack;
        reach = builder.reach;
        periodic = builder.periodic.size() == 1
                ? Collections.nCopies(dimension, builder.periodic.get(0))
                : builder.periodic;
        whole = builder.whole;
        relocate = builder.relocate || count != null;
        seed = builder.seed;
    }

    /** {@return a builder with no targets, a uniform density and the Euclidean cost} */
    public static Builder builder() {
        return new Builder();
    }

    /** {@return a builder that starts from this problem, with its defaults filled in} */
    public Builder toBuilder() {
        Builder builder = builder().name(name).crs(crs).domain(domain).density(density);
        builder.cost(cost).method(method).tolerance(tolerance).massTolerance(massTolerance);
        builder.whole(whole).relocate(relocate).seed(seed);
        builder.resolution = resolution;
        builder.timeLimit = timeLimit;
        builder.maxBoxes = maxBoxes;
        builder.shifts = shifts;
        builder.slack = slack;
        builder.reach = reach;
        builder.periodic = periodic;
        return count == null ? builder.targets(targets) : builder.count(count);
    }

    /** {@return the label that the result repeats, if there is one} */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** {@return the targets, in the order of the result's cells} Those of a count are not yet placed. */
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

    /** {@return by what part of its share each target may miss it, if that is allowed} */
    public OptionalDouble slack() {
        return slack == null ? OptionalDouble.empty() : OptionalDouble.of(slack);
    }

    /** {@return the cost of leaving a unit of mass unserved, if that is allowed} */
    public OptionalDouble reach() {
        return reach == null ? OptionalDouble.empty() : OptionalDouble.of(reach);
    }

    /** {@return whether targets have capacities or slack, in place of exact masses} */
    public boolean hasLimits() {
        return slack != null
                || targets.get(0).capacity() != null
                || Double.isNaN(targets.get(0).mass());
    }

    /** {@return per axis, whether the domain wraps along it} */
    public List<Boolean> periodic() {
        return periodic;
    }

    /** {@return whether no point may be split} */
    public boolean whole() {
        return whole;
    }

    /** {@return whether targets move to where they serve their cells best} */
    public boolean relocate() {
        return relocate;
    }

    /** {@return the number of equal targets that the solver is to place, if none were given} */
    public OptionalInt count() {
        return count == null ? OptionalInt.empty() : OptionalInt.of(count);
    }

    /** {@return what picks among the starting places of a count of targets} */
    public long seed() {
        return seed;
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
        private @Nullable Double slack;
        private @Nullable Double reach;
        private List<Boolean> periodic = List.of(false);
        private boolean whole;
        private boolean relocate;
        private @Nullable Integer count;
        private long seed = 1;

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
            count = null;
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
         * {@return this builder, set to let each target take its share, give or take a part of it}
         *
         * @param slack from 0 to 1; 0.1 is ±10%
         */
        public Builder slack(double slack) {
            this.slack = slack;
            return this;
        }

        /**
         * {@return this builder, set to leave mass unserved at a price}
         *
         * @param reach the cost of a unit; it needs capacities or slack
         */
        public Builder reach(double reach) {
            this.reach = reach;
            return this;
        }

        /**
         * {@return this builder, with a domain that wraps}
         *
         * @param periodic one flag for each axis, or one for all
         */
        public Builder periodic(boolean... periodic) {
            this.periodic = IntStream.range(0, periodic.length)
                    .mapToObj(axis -> periodic[axis])
                    .toList();
            return this;
        }

        /**
         * {@return this builder, set to round the plan so that no point is split}
         *
         * @param whole it needs a density of points
         */
        public Builder whole(boolean whole) {
            this.whole = whole;
            return this;
        }

        /**
         * {@return this builder, set to move the targets to where they serve their cells best}
         *
         * @param relocate whether those that are not fixed move
         */
        public Builder relocate(boolean relocate) {
            this.relocate = relocate;
            return this;
        }

        /**
         * {@return this builder, with equal targets that the solver places and relocates, in place of any others}
         *
         * @param count 1 or more
         */
        public Builder count(int count) {
            targets.clear();
            this.count = count;
            return this;
        }

        /**
         * {@return this builder, with another choice among the starting places of a count of targets}
         *
         * @param seed 1 by default
         */
        public Builder seed(long seed) {
            this.seed = seed;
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
