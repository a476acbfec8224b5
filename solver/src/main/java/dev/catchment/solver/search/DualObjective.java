package dev.catchment.solver.search;

/** The integral in the dual, known by its derivatives. Its gradient is minus the cells' masses. */
@FunctionalInterface
public interface DualObjective {
    Evaluation evaluate(Prices prices);
}
