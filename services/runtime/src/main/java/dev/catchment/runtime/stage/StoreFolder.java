package dev.catchment.runtime.stage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;

/** One stage's share of a data folder. It knows which topics its stores came from, and is emptied for any others. */
final class StoreFolder implements AutoCloseable {
    private final Path root;
    private final String group;
    private final FileChannel origin;

    StoreFolder(Path root, String group) throws IOException {
        this.root = root;
        this.group = group;
        origin = FileChannel.open(
                root.resolve(group + ".origin"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        if (!lock()) {
            origin.close();
            throw new IOException(
                    "another instance of this stage is using " + root + "; give each its own with --data");
        }
    }

    private boolean lock() throws IOException {
        try {
            return origin.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    Path path() {
        return root;
    }

    /** Readies the folder for a stream on the given topics. Whatever is deleted here is restored from their changelogs. */
    void prepareFor(Map<String, Uuid> topicIds) throws IOException {
        Utils.delete(SpillingStore.folder(root, group).toFile());
        ByteBuffer wanted = UTF_8.encode(topicIds + "\n");
        ByteBuffer found = ByteBuffer.allocate((int) origin.size());
        Utils.readFully(origin, found, 0);
        if (!found.flip().equals(wanted)) {
            Utils.delete(root.resolve(group).toFile());
            Utils.writeFully(origin.truncate(0), wanted);
        }
    }

    @Override
    public void close() throws IOException {
        origin.close();
    }
}
