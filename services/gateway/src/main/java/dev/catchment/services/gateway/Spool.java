package dev.catchment.services.gateway;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Holds a request's body while it arrives: on the heap while it is small, and then in a temporary file. */
final class Spool implements AutoCloseable {
    private static final int HEAP_BYTES = 1 << 20;

    private final ByteArrayOutputStream head = new ByteArrayOutputStream();
    private @Nullable FileChannel rest;
    private long size;

    void add(byte[] bytes) throws IOException {
        size += bytes.length;
        if (size <= HEAP_BYTES) {
            head.writeBytes(bytes);
            return;
        }
        if (rest == null) {
            rest = FileChannel.open(
                    Files.createTempFile("catchment-upload-", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        Channels.newOutputStream(rest).write(bytes);
    }

    long size() {
        return size;
    }

    /** All that has been added. It can be read once. */
    InputStream content() throws IOException {
        InputStream start = new ByteArrayInputStream(head.toByteArray());
        return rest == null ? start : new SequenceInputStream(start, Channels.newInputStream(rest.position(0)));
    }

    @Override
    public void close() throws IOException {
        if (rest != null) {
            rest.close();
        }
    }
}
