package dev.catchment.services.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.runtime.Folder;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.ProgressRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.TtlDB;

/**
 * The finished problems for which the catalog has no room, on disk. They still hold their ids, so the gateway must still
 * answer for them. Like the catalog, it is built anew from the progress topic at each start. Not thread-safe.
 */
final class History implements AutoCloseable {
    private final Folder folder;
    private final Options options;
    private final RocksDB entries;

    History(Settings settings) {
        RocksDB.loadLibrary();
        Path data = settings.data();
        folder = data == null ? Folder.temporary() : Folder.kept(data.resolve("history"));
        options = new Options().setCreateIfMissing(true).setWriteBufferSize(8 << 20);
        // RocksDB adds this to a time of 32 bits, and takes 0 for no end.
        int seconds = settings.retention().toDays() > 365
                ? 0
                : (int) settings.retention().toSeconds() + 1;
        try {
            RocksDB.destroyDB(folder.path().toString(), options);
            entries = TtlDB.open(options, folder.path().toString(), seconds, false);
        } catch (RocksDBException e) {
            throw unusable(e);
        }
    }

    /** Keeps an entry as the fewest events that make it again. */
    void put(Entry entry) {
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        for (ProgressRecord event : entry.events()) {
            byte[] encoded = Wire.encode(event);
            value.writeBytes(
                    ByteBuffer.allocate(Integer.BYTES).putInt(encoded.length).array());
            value.writeBytes(encoded);
        }
        try {
            entries.put(entry.ticket().getId().getBytes(UTF_8), value.toByteArray());
        } catch (RocksDBException e) {
            throw unusable(e);
        }
    }

    Optional<Entry> find(String id) {
        try {
            byte[] value = entries.get(id.getBytes(UTF_8));
            return value == null ? Optional.empty() : Optional.of(read(ByteBuffer.wrap(value)));
        } catch (RocksDBException | IOException e) {
            throw unusable(e);
        }
    }

    private static Entry read(ByteBuffer value) throws IOException {
        List<ProgressRecord> events = new ArrayList<>();
        while (value.hasRemaining()) {
            byte[] encoded = new byte[value.getInt()];
            value.get(encoded);
            events.add(ProgressRecord.fromByteBuffer(ByteBuffer.wrap(encoded)));
        }
        Entry entry = new Entry(events.get(0).getTicket(), events.get(0).getSummary());
        events.forEach(entry::apply);
        return entry;
    }

    void remove(String id) {
        try {
            entries.delete(id.getBytes(UTF_8));
        } catch (RocksDBException e) {
            throw unusable(e);
        }
    }

    private IllegalStateException unusable(Exception cause) {
        return new IllegalStateException("the gateway cannot keep its history in " + folder.path(), cause);
    }

    @Override
    public void close() {
        entries.close();
        options.close();
        folder.close();
    }
}
