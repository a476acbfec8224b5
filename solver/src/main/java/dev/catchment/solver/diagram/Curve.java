package dev.catchment.solver.diagram;

/** A border between two cells, as a function of a parameter. */
interface Curve {
    /**
     * A parabola through a function's values at the ends and the middle of a step h is within this times h³ f‴ of it.
     */
    double INTERPOLATION = 0.00802;

    /**
     * A point of the border, in the frame.
     *
     * @param sweep the area that the border passes over, per unit of its parameter and of difference in price
     */
    record Sample(double x, double y, double sweep) {}

    /**
     * Proved bounds for the two parabolas that stand for the halves of a range of the parameter.
     *
     * @param distance how far they are from the curve, along either axis of the frame
     * @param regret what it costs to give the ground in between to the wrong cell, at the density 1
     */
    record Deviation(double distance, double regret) {}

    Sample at(double t);

    Deviation deviation(double from, double to, Sample middle);
}
