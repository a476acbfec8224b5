package dev.catchment.solver.diagram;

/**
 * A cell under a distance, in polar coordinates about its site, which sees all of it. Let <em>nearness</em> be 1 / r in
 * the plane and cot r on the globe. At the angle φ from the way to a rival, their border has the nearness
 *
 * <pre>ahead · cos²(φ / 2) − behind · sin²(φ / 2)</pre>
 *
 * <p>The cell's edge is the greatest of these <em>terms</em>, and is held as arcs that each have one. A term is a
 * quadratic form in the vector of half the angle, which keeps its digits even when a cell is a needle. So a direction
 * is held as that vector's <em>key</em>: a number that rises from −1 to 1 in one turn from the first axis. Arcs are cut
 * by comparing keys, and therefore always go round exactly once, whatever rounding does.
 */
final class Envelope {
    /** Two terms that cross within less than about the root of this angle only touch. */
    private static final double TOUCHING = 1e-28;

    /** One border. The vector (x, y) has length 1, and half the angle of the way to the rival. */
    record Term(int rival, double x, double y, double ahead, double behind) {
        /** The term for a rival that lies in a direction of any length. */
        static Term towards(int rival, double dx, double dy, double ahead, double behind) {
            double length = Math.sqrt(dx * dx + dy * dy);
            double x = dx >= 0 ? length + dx : dy;
            double y = dx >= 0 ? dy : length - dx;
            double scale = 1 / Math.sqrt(x * x + y * y);
            return new Term(rival, x * scale, y * scale, ahead, behind);
        }

        /** The term that is the same in all directions. */
        static Term circle(int rival, double nearness) {
            return new Term(rival, 1, 0, nearness, -nearness);
        }

        /** The direction of a key, as this term sees it. Keys above 1 go on into a second turn. */
        Bearing bearing(double key) {
            double inTurn = key > 1 ? key - 2 : key;
            double vx = -inTurn;
            double vy = 1 - Math.abs(inTurn);
            double scale = (key > 1 ? -1 : 1) / Math.sqrt(vx * vx + vy * vy);
            return new Bearing(scale * (x * vx + y * vy), scale * (x * vy - y * vx));
        }

        double nearness(Bearing at) {
            return ahead * at.cosHalf * at.cosHalf - behind * at.sinHalf * at.sinHalf;
        }

        /** How fast the nearness changes with the direction, at most. */
        double steepness(Bearing at) {
            return Math.abs(ahead * at.cosHalf) + Math.abs(behind * at.sinHalf);
        }
    }

    /** The angle from the way to a rival, by its half. */
    record Bearing(double cosHalf, double sinHalf) {
        double cos() {
            return (cosHalf - sinHalf) * (cosHalf + sinHalf);
        }

        double sin() {
            return 2 * sinHalf * cosHalf;
        }
    }

    private double[] keys = new double[16];
    private Term[] terms = new Term[16];
    private double[] nextKeys = new double[16];
    private Term[] nextTerms = new Term[16];
    private int size;
    private int nextSize;

    /** The keys at which the term that is being added rises above another, and falls below it again. */
    private double rises;

    private double falls;

    /** Becomes the cell with no border. */
    void clear() {
        size = 0;
    }

    /** Cuts the cell by one more border. */
    void add(Term term) {
        if (3 * size + 1 > nextKeys.length) {
            nextKeys = new double[6 * size];
            nextTerms = new Term[nextKeys.length];
        }
        nextSize = 0;
        if (size == 0) {
            emit(-1, 1, term);
        }
        for (int arc = 0; arc < size; arc++) {
            double from = keys[arc];
            double to = arc + 1 < size ? keys[arc + 1] : 1;
            compare(term, terms[arc]);
            boolean within = rises <= falls;
            double first = within ? rises : falls;
            double second = within ? falls : rises;
            first = first < from ? from : first > to ? to : first;
            second = second < from ? from : second > to ? to : second;
            emit(from, first, within ? terms[arc] : term);
            emit(first, second, within ? term : terms[arc]);
            emit(second, to, within ? terms[arc] : term);
        }
        double[] oldKeys = keys;
        Term[] oldTerms = terms;
        keys = nextKeys;
        terms = nextTerms;
        nextKeys = oldKeys;
        nextTerms = oldTerms;
        size = nextSize;
    }

    private void emit(double from, double to, Term term) {
        if (from < to && (nextSize == 0 || nextTerms[nextSize - 1].rival != term.rival)) {
            nextKeys[nextSize] = from;
            nextTerms[nextSize++] = term;
        }
    }

    /** Finds the roots of the difference of two terms, which in the first one's frame is a c² + 2 b c s + d s². */
    private void compare(Term one, Term other) {
        double cos = one.x * other.x + one.y * other.y;
        double sin = one.x * other.y - one.y * other.x;
        double a = one.ahead - other.ahead * cos * cos + other.behind * sin * sin;
        double d = other.behind * cos * cos - other.ahead * sin * sin - one.behind;
        double sum = other.ahead + other.behind;
        // This is b² − a d, in a form whose large parts do not cancel.
        double discriminant =
                (one.ahead - other.ahead) * (one.behind - other.behind) + (one.ahead + one.behind) * sum * sin * sin;
        if (!(discriminant > TOUCHING * (a + d) * (a + d))) {
            rises = -1;
            falls = a + d > 0 ? 1 : -1;
            return;
        }
        double b = -sum * cos * sin;
        double root = -(b + Math.copySign(Math.sqrt(discriminant), b));
        double first = key(one, root, a);
        double second = key(one, d, root);
        rises = root < 0 ? first : second;
        falls = root < 0 ? second : first;
    }

    private static double key(Term frame, double cos, double sin) {
        double x = frame.x * cos - frame.y * sin;
        double y = frame.y * cos + frame.x * sin;
        return (y < 0 ? x : -x) / (Math.abs(x) + Math.abs(y));
    }

    /** The number of arcs. One that passes the first axis counts once, and is the last. */
    int arcs() {
        return size - skipped();
    }

    private int skipped() {
        return size > 1 && terms[0].rival == terms[size - 1].rival ? 1 : 0;
    }

    /** The term of an arc. The arcs go round, so that −1 is the last, and the first follows that. */
    Term term(int arc) {
        return terms[arc < 0 ? size - 1 : arc < arcs() ? skipped() + arc : skipped()];
    }

    /** The key at which an arc starts, or at which the last ends. */
    double key(int arc) {
        return arc < arcs() ? keys[skipped() + arc] : keys[skipped()] + 2;
    }

    /** The nearness where an arc starts, from whichever of the two terms there knows it better. */
    double nearness(int arc) {
        Term before = term(arc - 1);
        Term after = term(arc);
        Bearing left = before.bearing(key(arc % arcs()));
        Bearing entered = after.bearing(key(arc % arcs()));
        return before.steepness(left) < after.steepness(entered) ? before.nearness(left) : after.nearness(entered);
    }

    void listSides(int cell, Sides.Builder sides) {
        for (int arc = 0; arc < arcs(); arc++) {
            sides.addEdge(cell, term(arc).rival, term(arc - 1).rival, term(arc + 1).rival);
        }
    }

    /**
     * Where an arc ends, by an angle that starts in [−π, π] and is 0 and ±π where the bearing is.
     *
     * @param angle its value at the end, up to whole turns
     */
    double unwound(int arc, double angle) {
        double start = term(arc).bearing(key(arc)).cosHalf;
        double end = term(arc).bearing(key(arc + 1)).cosHalf;
        return Math.copySign(1, start) == Math.copySign(1, end) ? angle : angle + 2 * Math.PI;
    }
}
