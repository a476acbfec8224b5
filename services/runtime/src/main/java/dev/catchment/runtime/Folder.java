package dev.catchment.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.LoggerFactory;

/** A folder for data: the user's, or a temporary one that is removed on closing. */
public final class Folder implements AutoCloseable {
    private final Path path;
    private final boolean temporary;

    private Folder(Path path, boolean temporary) {
        this.path = path;
        this.temporary = temporary;
    }

    public static Folder kept(Path path) {
        try {
            return new Folder(Files.createDirectories(path.toAbsolutePath()), false);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make the folder " + path, e);
        }
    }

    public static Folder temporary() {
        try {
            return new Folder(Files.createTempDirectory("catchment-"), true);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a folder in " + System.getProperty("java.io.tmpdir"), e);
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        if (temporary) {
            try {
                Utils.delete(path.toFile());
            } catch (IOException e) {
                LoggerFactory.getLogger(Folder.class).warn("Could not remove {}", path, e);
            }
        }
    }
}
