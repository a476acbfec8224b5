package dev.catchment.solver;

/**
 * One trip through the four stages.
 *
 * @param resolution the number of its finest boxes that fit along the domain's longest side
 * @param boxes the boxes that it held
 * @param boundaryBoxes those that were not retired
 * @param seconds its wall time
 * @param bounds the best bounds once it was done
 */
public record LevelSummary(long resolution, long boxes, long boundaryBoxes, double seconds, Bounds bounds) {}
