package dev.catchment.formats.map;

import dev.catchment.solver.Result;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Writes a 3-D partition as Wavefront OBJ: one object per cell that is not empty, named {@code place_id}. */
final class ObjFile {
    private ObjFile() {}

    static void write(Result result, Partition partition, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        int first = 1;
        for (int cell = 0; cell < partition.meshes().size(); cell++) {
            double[] vertices = partition.meshes().get(cell).vertices();
            int[] triangles = partition.meshes().get(cell).triangles();
            if (triangles.length > 0) {
                // The format has no quoting: a space, a backslash or a # would change the line's meaning.
                String name = result.cells().get(cell).id().replaceAll("[^\\p{L}\\p{M}\\p{N}.-]", "_");
                text.write("o " + (cell + 1) + "_" + name + "\n");
            }
            for (int k = 0; k < vertices.length; k += 3) {
                text.write("v " + vertices[k] + " " + vertices[k + 1] + " " + vertices[k + 2] + "\n");
            }
            for (int k = 0; k < triangles.length; k += 3) {
                text.write("f " + (first + triangles[k]) + " " + (first + triangles[k + 1]) + " "
                        + (first + triangles[k + 2]) + "\n");
            }
            first += vertices.length / 3;
        }
        text.flush();
    }
}
