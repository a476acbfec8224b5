package dev.catchment.cli.report;

import dev.catchment.formats.map.GisFile;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.Stipple;
import dev.catchment.formats.result.AssignmentsCsv;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The folder that {@code --out} names. */
public final class ResultFolder {
    private static final String RESULT = "result.json";
    private static final String CELLS = "cells.csv";

    /** A result's files, whether they are made here or fetched from a gateway. */
    public interface Files {
        /** Writes the result's JSON, with no line end. */
        void writeResult(OutputStream out) throws IOException;

        void writeCells(OutputStream out) throws IOException;

        /** Who goes where, if the density is of points or regions. */
        Optional<Content> assignments() throws IOException;

        void writePartition(PartitionFile file, OutputStream out) throws IOException;

        /** One of the files for a GIS, if the result has it. */
        Optional<Content> gis(GisFile file) throws IOException;

        /** The stippled picture, if the result has one. */
        Optional<Content> stipple() throws IOException;
    }

    private final Path folder;

    private ResultFolder(Path folder) {
        this.folder = folder;
    }

    /** Makes the folder, and refuses it if any of its files would replace an input. */
    public static ResultFolder prepare(Path folder, List<Path> inputs) throws IOException {
        WholeFile.check(folder.resolve(RESULT), inputs);
        WholeFile.check(folder.resolve(CELLS), inputs);
        WholeFile.check(folder.resolve(AssignmentsCsv.FILE_NAME), inputs);
        for (PartitionFile file : PartitionFile.values()) {
            WholeFile.check(folder.resolve(file.fileName()), inputs);
        }
        WholeFile.check(folder.resolve(Stipple.FILE_NAME), inputs);
        for (GisFile file : GisFile.values()) {
            WholeFile.check(folder.resolve(file.fileName()), inputs);
        }
        return new ResultFolder(folder);
    }

    /**
     * Writes the files, the result first, and gives lines that say which there are.
     *
     * @param progress told when the drawing begins
     */
    public List<String> write(Result result, Files files, Consumer<String> progress) throws IOException {
        WholeFile.write(folder.resolve(RESULT), out -> {
            files.writeResult(out);
            out.write('\n');
        });
        WholeFile.write(folder.resolve(CELLS), files::writeCells);
        if (!PartitionFile.applicableTo(result).isEmpty()) {
            progress.accept("drawing the cells");
        }
        List<String> written = new ArrayList<>(List.of(RESULT, CELLS));
        List<String> remarks = new ArrayList<>();
        writeIfAny(AssignmentsCsv.FILE_NAME, files.assignments(), written, remarks);
        Map<String, String> skipped = new LinkedHashMap<>();
        for (PartitionFile file : PartitionFile.values()) {
            Optional<String> whyNot = file.whyNot(result);
            if (whyNot.isPresent()) {
                skipped.put(file.fileName(), whyNot.get());
            } else {
                WholeFile.write(folder.resolve(file.fileName()), out -> files.writePartition(file, out));
                written.add(file.fileName());
            }
        }
        for (GisFile file : GisFile.values()) {
            writeIfAny(file.fileName(), files.gis(file), written, remarks);
        }
        writeIfAny(
                Stipple.FILE_NAME, result.relocation() == null ? Optional.empty() : files.stipple(), written, remarks);
        if (written.contains(GisFile.WGS84.fileName())) {
            GisFile.approximation(result)
                    .ifPresent(warning -> remarks.add("Warning (" + warning.code() + "): " + warning.message()));
        }
        List<String> lines = new ArrayList<>(List.of("Wrote " + String.join(", ", written) + " in " + folder));
        lines.addAll(remarks);
        skipped.forEach((name, why) -> {
            if (folder.resolve(name).toFile().exists()) {
                lines.add("The " + name + " there is from an earlier run. " + why);
            } else if (skipped.size() == PartitionFile.values().length) {
                lines.add(why);
            }
        });
        return lines;
    }

    private void writeIfAny(String name, Optional<Content> content, List<String> written, List<String> remarks)
            throws IOException {
        if (content.isPresent()) {
            WholeFile.write(folder.resolve(name), content.get());
            written.add(name);
        } else if (folder.resolve(name).toFile().exists()) {
            remarks.add("The " + name + " there is from an earlier run. This result has none.");
        }
    }
}
