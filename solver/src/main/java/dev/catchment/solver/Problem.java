package dev.catchment.solver;

import java.time.Duration;
import java.util.ArrayList;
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
    private final ProblemParts parts;

    private Problem(ProblemParts parts) {
        this.parts = parts;
    }

    /** {@return a builder with no targets, a uniform density and the Euclidean cost} */
    public static Builder builder() {
        return new Builder(new ProblemParts());
    }

    /** {@return a builder that starts from this problem, with its defaults filled in} */
    public Builder toBuilder() {
        Builder builder = new Builder(parts.copy());
        return parts.count == null ? builder : builder.count(parts.count);
    }

    /** {@return the label that the result repeats, if there is one} */
    public Optional<String> name() {
        return Optional.ofNullable(parts.name);
    }

    /** {@return the targets, in the order of the result's cells} Those of a count are not yet placed. */
    public List<Target> targets() {
        return parts.targets;
    }

    /** {@return the box that is partitioned} */
    public Box domain() {
        return Objects.requireNonNull(parts.domain);
    }

    /** {@return the mass that is shared out} */
    public Density density() {
        return parts.density;
    }

    /** {@return the ground cost} */
    public GroundCost cost() {
        return parts.cost;
    }

    /** {@return the method} */
    public Method method() {
        return parts.method;
    }

    /** {@return the widest acceptable gap between the bounds, as a share of the upper one} */
    public double tolerance() {
        return Objects.requireNonNull(parts.tolerance);
    }

    /** {@return the greatest acceptable error in a cell's mass, as a share of its target's} */
    public double massTolerance() {
        return Objects.requireNonNull(parts.massTolerance);
    }

    /** {@return the number of boxes along the longest side at which to stop, if that replaces the tolerances} */
    public OptionalInt resolution() {
        return parts.resolution == null ? OptionalInt.empty() : OptionalInt.of(parts.resolution);
    }

    /** {@return the time after which the best level so far is returned, if there is a limit} */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(parts.timeLimit);
    }

    /** {@return the most boxes that a level may hold, if the problem sets that itself} */
    public OptionalLong maxBoxes() {
        return parts.maxBoxes == null ? OptionalLong.empty() : OptionalLong.of(parts.maxBoxes);
    }

    /** {@return a copy of the starting shifts, if there are any} */
    public Optional<double[]> shifts() {
        return Optional.ofNullable(parts.shifts).map(double[]::clone);
    }

    /** {@return the coordinate reference system of its positions, if one is named} */
    public Optional<String> crs() {
        return Optional.ofNullable(parts.crs);
    }

    /** {@return by what part of its share each target may miss it, if that is allowed} */
    public OptionalDouble slack() {
        return parts.slack == null ? OptionalDouble.empty() : OptionalDouble.of(parts.slack);
    }

    /** {@return the cost of leaving a unit of mass unserved, if that is allowed} */
    public OptionalDouble reach() {
        return parts.reach == null ? OptionalDouble.empty() : OptionalDouble.of(parts.reach);
    }

    /** {@return whether targets have capacities or slack, in place of exact masses} */
    public boolean hasLimits() {
        return parts.slack != null
                || parts.targets.get(0).capacity() != null
                || Double.isNaN(parts.targets.get(0).mass());
    }

    /** {@return per axis, whether the domain wraps along it} */
    public List<Boolean> periodic() {
        return parts.periodic;
    }

    /** {@return whether no point may be split} */
    public boolean whole() {
        return parts.whole;
    }

    /** {@return whether targets move to where they serve their cells best} */
    public boolean relocate() {
        return parts.relocate;
    }

    /** {@return the number of equal targets that the solver is to place, if none were given} */
    public OptionalInt count() {
        return parts.count == null ? OptionalInt.empty() : OptionalInt.of(parts.count);
    }

    /** {@return what picks among the starting places of a count of targets} */
    public long seed() {
        return parts.seed;
    }

    /** {@return whether everyone goes to the cheapest target, with no limits} */
    public boolean nearest() {
        return parts.nearest;
    }

    /** {@return the limits of each target that has none of its own, if there are any} */
    public Optional<Capacity> limits() {
        return Optional.ofNullable(parts.limits);
    }

    /** {@return the most that a trip may cost, if there is a limit} */
    public OptionalDouble cutoff() {
        return parts.cutoff == null ? OptionalDouble.empty() : OptionalDouble.of(parts.cutoff);
    }

    /** {@return per point, the id of its present target, or an empty text for none} It is empty if none was given. */
    public List<String> current() {
        return parts.current;
    }

    /** {@return what a unit of mass costs more if it leaves its present target} */
    public OptionalDouble moveCost() {
        return parts.moveCost == null ? OptionalDouble.empty() : OptionalDouble.of(parts.moveCost);
    }

    /** Collects a problem's parts. Only targets are required. */
    public static final class Builder {
        private final ProblemParts parts;

        private Builder(ProblemParts parts) {
            this.parts = parts;
        }

        /**
         * {@return this builder, with a label for the result}
         *
         * @param name any text, or null for none
         */
        public Builder name(@Nullable String name) {
            parts.name = name;
            return this;
        }

        /**
         * {@return this builder, with one more target, whose id is its place in the list counted from 1}
         *
         * @param position where it is
         * @param mass its capacity
         */
        public Builder target(Point position, double mass) {
            parts.targets.add(new Target(Integer.toString(parts.targets.size() + 1), position, mass));
            return this;
        }

        /**
         * {@return this builder, with these targets in place of any others}
         *
         * @param targets at least one, with unique ids
         */
        public Builder targets(List<Target> targets) {
            parts.count = null;
            parts.targets = new ArrayList<>(targets);
            return this;
        }

        /**
         * {@return this builder, with a domain} The default is the rasters' extent; for a raster with none, a box with
         * longest side 1 and square pixels; and otherwise the unit box.
         *
         * @param domain a box of 1 to 4 dimensions
         */
        public Builder domain(Box domain) {
            parts.domain = domain;
            return this;
        }

        /**
         * {@return this builder, with a density}
         *
         * @param density it must have some mass in the domain
         */
        public Builder density(Density density) {
            parts.density = density;
            return this;
        }

        /**
         * {@return this builder, with a ground cost}
         *
         * @param cost the cost of moving a unit of mass
         */
        public Builder cost(GroundCost cost) {
            parts.cost = cost;
            return this;
        }

        /**
         * {@return this builder, with a method}
         *
         * @param method hybrid or classic
         */
        public Builder method(Method method) {
            parts.method = method;
            return this;
        }

        /**
         * {@return this builder, set to refine until upper − lower ≤ tolerance · upper}
         *
         * @param tolerance by default 1e-6 up to 2-D, 1e-4 in 3-D and 1e-2 in 4-D
         */
        public Builder tolerance(double tolerance) {
            parts.tolerance = tolerance;
            return this;
        }

        /**
         * {@return this builder, set to refine until every cell's mass is within this share of its target's}
         *
         * @param massTolerance by default 1e-4 up to 2-D, 1e-3 in 3-D and 1e-2 in 4-D
         */
        public Builder massTolerance(double massTolerance) {
            parts.massTolerance = massTolerance;
            return this;
        }

        /**
         * {@return this builder, set to stop at a resolution instead of the tolerances}
         *
         * @param resolution the least number of boxes along the domain's longest side
         */
        public Builder resolution(int resolution) {
            parts.resolution = resolution;
            return this;
        }

        /**
         * {@return this builder, set to give the best level so far once time runs out}
         *
         * @param timeLimit counted from when work starts
         */
        public Builder timeLimit(Duration timeLimit) {
            parts.timeLimit = timeLimit;
            return this;
        }

        /**
         * {@return this builder, set to give the best level so far when the next would be too large}
         *
         * @param maxBoxes the most boxes that a level may hold
         */
        public Builder maxBoxes(long maxBoxes) {
            parts.maxBoxes = maxBoxes;
            return this;
        }

        /**
         * {@return this builder, with shifts to start from} Good ones save time, and bad ones cost only time.
         *
         * @param shifts one per target, NaN where none is known
         */
        public Builder shifts(double... shifts) {
            parts.shifts = shifts.clone();
            return this;
        }

        /**
         * {@return this builder, with the name of its coordinate reference system} The result repeats it. The solver
         * transforms nothing: positions, the domain and the density must all be in this system.
         *
         * @param crs such as {@code EPSG:32633}, well-known text or a PROJ string; or null if it is not known
         */
        public Builder crs(@Nullable String crs) {
            parts.crs = crs;
            return this;
        }

        /**
         * {@return this builder, set to let each target take its share, give or take a part of it}
         *
         * @param slack from 0 to 1; 0.1 is ±10%
         */
        public Builder slack(double slack) {
            parts.slack = slack;
            return this;
        }

        /**
         * {@return this builder, set to leave mass unserved at a price}
         *
         * @param reach the cost of a unit; it needs capacities or slack
         */
        public Builder reach(double reach) {
            parts.reach = reach;
            return this;
        }

        /**
         * {@return this builder, with a domain that wraps}
         *
         * @param periodic one flag for each axis, or one for all
         */
        public Builder periodic(boolean... periodic) {
            parts.periodic = IntStream.range(0, periodic.length)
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
            parts.whole = whole;
            return this;
        }

        /**
         * {@return this builder, set to move the targets to where they serve their cells best}
         *
         * @param relocate whether those that are not fixed move
         */
        public Builder relocate(boolean relocate) {
            parts.relocate = relocate;
            return this;
        }

        /**
         * {@return this builder, with equal targets that the solver places and relocates, in place of any others}
         *
         * @param count 1 or more
         */
        public Builder count(int count) {
            parts.targets.clear();
            parts.count = count;
            return this;
        }

        /**
         * {@return this builder, with another choice among the starting places of a count of targets}
         *
         * @param seed 1 by default
         */
        public Builder seed(long seed) {
            parts.seed = seed;
            return this;
        }

        /** {@return this builder, set to send everyone to the cheapest target} It takes no masses or limits. */
        public Builder nearest(boolean nearest) {
            parts.nearest = nearest;
            return this;
        }

        /** {@return this builder, with limits for each target that has none of its own, in place of a mass of 1} */
        public Builder limits(Capacity limits) {
            parts.limits = limits;
            return this;
        }

        /** {@return this builder, set to allow no trip that costs more, a move's cost aside} It needs points. */
        public Builder cutoff(double cutoff) {
            parts.cutoff = cutoff;
            return this;
        }

        /** {@return this builder, with the id of each point's present target} An empty text stands for none. */
        public Builder current(List<String> current) {
            parts.current = List.copyOf(current);
            return this;
        }

        /** {@return this builder, set to charge this much more for each unit of mass that leaves its present target} */
        public Builder moveCost(double moveCost) {
            parts.moveCost = moveCost;
            return this;
        }

        /**
         * {@return the problem}
         *
         * @throws InvalidProblemException if it cannot be solved as stated
         */
        public Problem build() {
            Problem problem = new Problem(parts.completed());
            ProblemRules.check(problem);
            return problem;
        }
    }
}
