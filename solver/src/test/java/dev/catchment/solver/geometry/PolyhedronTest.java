package dev.catchment.solver.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolyhedronTest {
    private static final double[] ORIGIN = new double[3];

    private static Polyhedron cube() {
        Extent box = new Extent(3);
        IntStream.range(0, 3).forEach(axis -> box.set(axis, -1, 1));
        Polyhedron cube = new Polyhedron();
        cube.reset(box);
        return cube;
    }

    private static double volume(Polyhedron solid) {
        double[] volume = {0};
        solid.triangulate((label, a, b, c) -> volume[0] += solid.cone(a, solid.normal(a, b, c, new double[3])));
        return volume[0];
    }

    @Test
    void planesThatMeetFourAtAVertexLeaveAnOctahedron() {
        Polyhedron solid = cube();
        for (int signs = 0; signs < 8; signs++) {
            double[] normal = {(signs & 1) * 2 - 1, (signs & 2) - 1, (signs & 4) / 2 - 1};
            assertThat(solid.clip(1, normal, ORIGIN, signs)).isTrue();
        }

        assertThat(volume(solid)).isCloseTo(4.0 / 3, within(1e-15));
        assertThat(solid.isBox()).isFalse();
    }

    @Test
    void aPrismMayHaveAnyNumberOfFaces() {
        Polyhedron solid = cube();
        int sides = 500;
        for (int side = 0; side < sides; side++) {
            double angle = 2 * Math.PI * (side * 7 % sides) / sides;
            solid.clip(1, new double[] {Math.cos(angle), Math.sin(angle), 0}, ORIGIN, side);
        }

        assertThat(volume(solid)).isCloseTo(2 * sides * Math.tan(Math.PI / sides), within(1e-12));
    }

    @Test
    void aCutThatLeavesNothingChangesNothing() {
        Polyhedron solid = cube();

        assertThat(solid.clip(-2, new double[] {1, 0, 0}, ORIGIN, 0)).isFalse();
        assertThat(volume(solid)).isCloseTo(8, within(1e-15));
    }
}
