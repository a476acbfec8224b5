package dev.catchment.formats.map;

/** What is left of a segment as it is clipped, as shares of the way along it. */
final class Span {
    private double from = 0;
    private double to = 1;

    /** Keeps the part where a linear function is not negative, given its values at the segment's two ends. */
    void keepPositive(double atStart, double atEnd) {
        if (atStart < 0 && atEnd < 0) {
            to = from;
        } else if (atStart < 0) {
            from = Math.max(from, atStart / (atStart - atEnd));
        } else if (atEnd < 0) {
            to = Math.min(to, atStart / (atStart - atEnd));
        }
    }

    boolean isEmpty() {
        return from >= to;
    }

    /** A coordinate of the start of what is left, given that coordinate at the segment's two ends. */
    double first(double atStart, double atEnd) {
        return (1 - from) * atStart + from * atEnd;
    }

    /** The same for its end. */
    double last(double atStart, double atEnd) {
        return (1 - to) * atStart + to * atEnd;
    }
}
