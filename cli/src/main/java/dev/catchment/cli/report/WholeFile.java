package dev.catchment.cli.report;

import dev.catchment.solver.InvalidProblemException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** Writes a file whole or not at all, and never over an input. */
public final class WholeFile {
    private WholeFile() {}

    /** Refuses, before any work is done, a file that must not or cannot be written. */
    public static void check(Path file, List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw refusal(file + " is an input, and would be overwritten; choose another place");
            }
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw refusal(file + " exists and is not a plain file; move it, or choose another place");
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw refusal("cannot make the folder " + folder + ": " + why(e) + "; choose another place");
        }
        if (!Files.isWritable(folder)) {
            throw refusal("cannot write in " + folder + "; choose another place");
        }
    }

    /** Writes beside the file and then renames, so that a failure leaves whatever was there. */
    public static void write(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(".catchment-" + UUID.randomUUID() + ".part");
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + why(e), e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String why(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileSystemException failure) {
            return failure.getReason() != null ? failure.getReason() : "a file is in the way, or a folder is missing";
        }
        return String.valueOf(e.getMessage());
    }

    private static InvalidProblemException refusal(String reason) {
        return new InvalidProblemException("--out", reason);
    }
}
