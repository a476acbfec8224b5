package dev.catchment.formats.in;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.TreeSet;

/** Where the files that a problem names come from. The readers open nothing by themselves. */
@FunctionalInterface
public interface FileSource {
    /**
     * A file's whole content.
     *
     * @param name as the problem gives it
     * @throws NoSuchFileException if there is none; its reason tells the user what to do
     */
    ByteBuffer read(String name) throws IOException;

    /** The source for a problem that travels alone. */
    static FileSource none() {
        return name -> {
            throw new NoSuchFileException(
                    name,
                    null,
                    "no files came with this problem; give the values inline, or send the problem and its files to a"
                            + " gateway as multipart");
        };
    }

    /** The source for files that came with a request. Names are matched by their last path segment. */
    static FileSource of(Map<String, byte[]> files) {
        if (files.isEmpty()) {
            return none();
        }
        return name -> files.entrySet().stream()
                .filter(file -> lastSegment(file.getKey()).equals(lastSegment(name)))
                .findFirst()
                .map(file -> ByteBuffer.wrap(file.getValue()))
                .orElseThrow(() -> new NoSuchFileException(
                        name,
                        null,
                        "the request holds only " + new TreeSet<>(files.keySet())
                                + "; add a part with this file name"));
    }

    /** A failure to read, in words that follow the file's name. */
    static String whyUnreadable(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied; make it readable";
        }
        return String.valueOf(e instanceof FileSystemException failure ? failure.getReason() : e.getMessage());
    }

    /** What follows the last slash or backslash of a name. */
    static String lastSegment(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }
}
