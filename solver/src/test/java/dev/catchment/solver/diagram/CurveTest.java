package dev.catchment.solver.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.diagram.Curve.Sample;
import dev.catchment.solver.geometry.Frame;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Each curve lies where the two costs differ as its prices say, and its parabolas are within the distance that it
 * proves.
 */
class CurveTest {
    private static final Frame GLOBE = new Frame(new Box(Point.of(-180, -90), Point.of(180, 90)));

    @Test
    void hyperbolas() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double[] site = {random.nextDouble(), random.nextDouble()};
            double apart = Math.pow(10, -4 * random.nextDouble());
            double[] rival = {site[0] + 0.6 * apart, site[1] - 0.8 * apart};
            double fromSite = apart * random.nextDouble();
            Curve curve = new Hyperbola(site, rival, fromSite, apart - fromSite, 1);
            Sample point = curve.at(random.nextGaussian());

            assertThat(Math.hypot(point.x() - site[0], point.y() - site[1])
                            - Math.hypot(point.x() - rival[0], point.y() - rival[1]))
                    .isCloseTo(2 * fromSite - apart, within(1e-12));
            keepsItsDistance(curve, random, 0);
        }
    }

    @Test
    void circles() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            keepsItsDistance(new Circle(0.3, 0.2, random.nextDouble(), 1), random, 0);
        }
    }

    @Test
    void sphericalConics() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            Vector3 site = unit(new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
            Vector3 offset = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Vector3 rival = unit(site.plus(Math.pow(10, 1 - 4 * random.nextDouble()), offset));
            double apart = angle(site, rival);
            double fromSite = apart * random.nextDouble();
            Curve curve = new SphericalConic(GLOBE, GreatArc.between(site, rival), fromSite, apart - fromSite, 1);
            Sample sample = curve.at(2 * random.nextGaussian());
            double longitude = Math.toRadians(GLOBE.toUser(0, sample.x()));
            double latitude = Math.toRadians(GLOBE.toUser(1, sample.y()));
            Vector3 point = new Vector3(
                    Math.cos(latitude) * Math.cos(longitude),
                    Math.cos(latitude) * Math.sin(longitude),
                    Math.sin(latitude));

            assertThat(angle(point, site) - angle(point, rival)).isCloseTo(2 * fromSite - apart, within(1e-11));
            keepsItsDistance(curve, random, 360 / GLOBE.unit());
        }
    }

    private static Vector3 unit(Vector3 vector) {
        return vector.times(1 / vector.length());
    }

    private static double angle(Vector3 one, Vector3 other) {
        return Math.atan2(one.cross(other).length(), one.dot(other));
    }

    private static void keepsItsDistance(Curve curve, Random random, double period) {
        double from = random.nextGaussian() * Math.pow(10, -3 * random.nextDouble());
        double step = Math.pow(10, -4 * random.nextDouble());
        double bound =
                curve.deviation(from, from + 2 * step, curve.at(from + step)).distance() + 1e-13;
        for (double start : new double[] {from, from + step}) {
            for (double t = 0.1; t < 1; t += 0.1) {
                Sample point = curve.at(start + t * step);
                double[] weights = {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
                double x = 0;
                double y = 0;
                for (int node = 0; node < 3; node++) {
                    Sample at = curve.at(start + node * step / 2);
                    x += weights[node]
                            * (period == 0 ? at.x() - point.x() : Math.IEEEremainder(at.x() - point.x(), period));
                    y += weights[node] * (at.y() - point.y());
                }
                assertThat(Math.max(Math.abs(x), Math.abs(y))).isLessThanOrEqualTo(bound);
            }
        }
    }
}
