package dev.catchment.cli.client;

import dev.catchment.cli.report.ResultFolder;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;

/** A result that a gateway holds. Its other files are fetched as they are written. */
public final class Answer implements ResultFolder.Files {
    private final Gateway gateway;
    private final String id;
    private final Result result;

    private Answer(Gateway gateway, String id, Result result) {
        this.gateway = gateway;
        this.id = id;
        this.result = result;
    }

    public static Answer fetch(Gateway gateway, String id) throws IOException, InterruptedException {
        return new Answer(
                gateway, id, ResultJson.read(gateway.download(id, "result")).result());
    }

    public Result result() {
        return result;
    }

    @Override
    public void writeResult(OutputStream out) throws IOException {
        ResultJson.write(id, result, out);
    }

    @Override
    public void writeCells(OutputStream out) throws IOException {
        copy("cells.csv", out);
    }

    @Override
    public void writePartition(PartitionFile file, OutputStream out) throws IOException {
        copy(file.fileName(), out);
    }

    private void copy(String file, OutputStream out) throws IOException {
        try {
            out.write(gateway.download(id, file));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while fetching " + file);
        }
    }
}
