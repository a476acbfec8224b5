package dev.catchment.formats.map;

import static dev.catchment.formats.map.Results.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Result;
import dev.catchment.solver.Target;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class PartitionFileTest {
    private static final String MARKUP = "<i>north & south</i>";

    @Test
    void geoJsonHasAFeaturePerTargetWithAnticlockwiseShells() throws IOException {
        Result result = Results.withShifts(Box.unit(2), GroundCost.EUCLIDEAN, row(0.5, 0.5, 0), row(0.5, 0.5, 0));
        String json = new String(
                written(PartitionFile.GEOJSON, Results.scattered(2, 2, 1).build(), result), StandardCharsets.UTF_8);
        assertThat(json.lines().toList().get(0))
                .contains("\"id\":\"1\"", "\"mass\":0.5", "\"shift\":0.0", "\"cost\":0.0")
                .contains("[[[0.0,0.0],[1.0,0.0],[1.0,1.0],[0.0,1.0],[0.0,0.0]]]");
        assertThat(json.lines().toList().get(1)).contains("\"id\":\"2\"", "\"geometry\":null");
    }

    @Test
    void namesAndIdsStayTextInSvg() throws Exception {
        Problem problem = Problem.builder()
                .name("]]><script>")
                .targets(List.of(
                        new Target(MARKUP, Point.of(0.2, 0.5), 1),
                        new Target("a\u0000\ud800\ud83d\ude00", Point.of(0.7, 0.5), 1)))
                .build();
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(written(PartitionFile.SVG, problem, Results.solved(problem))));
        assertThat(texts(svg, "title")).containsExactly("]]><script>", MARKUP, "a\ufffd\ufffd\ud83d\ude00");
        assertThat(texts(svg, "text")).contains(MARKUP, "]]><script>");
        assertThat(texts(svg, "script")).isEmpty();
    }

    @Test
    void pngIsDarkerWhereTheMassIsWithNorthUp() throws IOException {
        Raster heavyInTheNorth = Raster.wrap(new int[] {2, 2}, new double[] {0, 1, 9, 9}, null);
        Problem problem = Problem.builder()
                .density(Density.of(heavyInTheNorth))
                .target(Point.of(0.5, 0.5), 1)
                .build();
        BufferedImage picture =
                ImageIO.read(new ByteArrayInputStream(written(PartitionFile.PNG, problem, Results.solved(problem))));
        assertThat(green(picture, 0.75, 0.25)).isLessThan(green(picture, 0.75, 0.75));
        assertThat(green(picture, 0.75, 0.75)).isLessThan(green(picture, 0.25, 0.75));

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        DensityImage.of(problem).writePng(out);
        BufferedImage density = ImageIO.read(new ByteArrayInputStream(out.toByteArray()));
        assertThat(green(density, 0.75, 0.25)).isLessThan(green(density, 0.75, 0.75));
        assertThat(density.getRGB(0, density.getHeight() - 1) >>> 24).isZero();
    }

    @Test
    void anEvenDensityWithAFaintEdgeIsNotDrawnDark() throws IOException {
        double[] values = new double[100];
        Arrays.fill(values, 1, 100, 1);
        values[0] = 1e-3;
        DensityImage image = DensityImage.of(Problem.builder()
                .density(Density.of(Raster.wrap(new int[] {10, 10}, values, null)))
                .target(Point.of(0.5, 0.5), 1)
                .build());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        image.writePng(out);
        assertThat(green(ImageIO.read(new ByteArrayInputStream(out.toByteArray())), 0.5, 0.5))
                .isGreaterThan(128);
        assertThat(image.varies()).isFalse();
    }

    @Test
    void aTargetAcrossTheDateLineIsOnThePage() {
        Box pacific = new Box(Point.of(150, -40), Point.of(230, 30));
        Page page = new Page(Results.withShifts(pacific, GroundCost.GEODESIC, row(-170, 0, 0)));
        assertThat(page.shows(Point.of(-170, 0))).isTrue();
        assertThat(page.place(Point.of(-170, 0))).isEqualTo(page.place(Point.of(190, 0)));
    }

    @Test
    void neighboursDifferInColour() {
        Random random = new Random(3);
        double[][] rows = new double[200][];
        Arrays.setAll(rows, k -> row(random.nextDouble(), random.nextDouble(), 0));
        List<Geometry> cells = Partition.of(Results.withShifts(Box.unit(2), GroundCost.SQEUCLIDEAN, rows), null)
                .polygons();
        int[] colours = Colouring.of(cells);
        assertThat(Arrays.stream(colours).distinct()).hasSize(7);
        for (int a = 0; a < rows.length; a++) {
            for (int b = 0; b < a; b++) {
                assertThat(colours[a] == colours[b] && cells.get(a).relate(cells.get(b), "****1****"))
                        .isFalse();
            }
        }
    }

    @Test
    void objNamesEachCellOnOneLine() throws IOException {
        Problem problem = Problem.builder()
                .targets(List.of(new Target("a b\nv 1", Point.of(0.5, 0.5, 0.5), 1)))
                .build();
        String obj = new String(written(PartitionFile.OBJ, problem, Results.solved(problem)), StandardCharsets.UTF_8);
        assertThat(obj).startsWith("o 1_a_b_v_1\nv ").contains("\nv 1.0 1.0 1.0\n", "\nf 1 2 3\n");
    }

    @Test
    void otherDimensionsSayWhyTheyHaveNoFiles() {
        Result line = Results.withShifts(Box.unit(1), GroundCost.EUCLIDEAN, row(0.5, 0));
        assertThat(PartitionFile.applicableTo(line)).isEmpty();
        assertThat(PartitionFile.SVG.whyNot(line)).contains("partition.svg is for 2-D results, and this one is 1-D.");
        assertThat(Partition.of(line, null).wkb()).isEmpty();
    }

    private static byte[] written(PartitionFile file, Problem problem, Result result) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file.write(Results.plain(problem), result, Partition.of(result, null), out);
        return out.toByteArray();
    }

    private static int green(BufferedImage image, double across, double down) {
        return (image.getRGB((int) (across * image.getWidth()), (int) (down * image.getHeight())) >> 8) & 0xff;
    }

    private static List<String> texts(Document svg, String tag) {
        NodeList nodes = svg.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> nodes.item(k).getTextContent())
                .toList();
    }
}
