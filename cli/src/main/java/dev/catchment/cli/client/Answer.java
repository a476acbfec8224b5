package dev.catchment.cli.client;

import dev.catchment.cli.report.Content;
import dev.catchment.cli.report.ResultFolder;
import dev.catchment.formats.map.GisFile;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.Stipple;
import dev.catchment.formats.result.AssignmentsCsv;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Optional;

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

    @Override
    public Optional<Content> assignments() throws IOException {
        return ifAny(AssignmentsCsv.FILE_NAME);
    }

    @Override
    public Optional<Content> gis(GisFile file) throws IOException {
        return ifAny(file.fileName());
    }

    @Override
    public Optional<Content> stipple() throws IOException {
        return ifAny(Stipple.FILE_NAME);
    }

    /** Only the gateway knows the problem, and so which files it has. */
    private Optional<Content> ifAny(String file) throws IOException {
        try {
            byte[] content = download(file);
            return Optional.of(out -> out.write(content));
        } catch (GatewayException e) {
            if (e.isNotFound()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private void copy(String file, OutputStream out) throws IOException {
        out.write(download(file));
    }

    private byte[] download(String file) throws IOException {
        try {
            return gateway.download(id, file);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while fetching " + file);
        }
    }
}
