package dev.catchment.cli.problem;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Files on this machine. It remembers what was read, to send it to a gateway and never to write over it. */
public final class LocalFiles implements FileSource {
    static final String STANDARD_INPUT = "-";

    /** A larger file is mapped: it takes no heap, and a refusal from its header reads only that. */
    private static final long LARGEST_COPIED = 16 << 20;

    private final Path folder;
    private final List<Path> paths = new ArrayList<>();
    private final Map<String, ByteBuffer> named = new LinkedHashMap<>();

    /** Names in a problem are relative to this folder. */
    public LocalFiles(Path folder) {
        this.folder = folder;
    }

    /** A name that a flag gave, which is relative to the working folder, as the problem must spell it. */
    String nameFor(String argument) {
        return folder.toString().isEmpty() || argument.equals(STANDARD_INPUT)
                ? argument
                : new File(argument).getAbsolutePath();
    }

    @Override
    public ByteBuffer read(String name) throws IOException {
        ByteBuffer content = named.get(name);
        if (content == null) {
            content = load(folder, name);
            named.put(name, content);
        }
        return content.duplicate();
    }

    /** A file that the command line names. */
    public InputFile argument(String role, String name) {
        try {
            return new InputFile(
                    role,
                    Words.printable(name),
                    name,
                    load(Path.of(""), name),
                    other -> Optional.of(other)
                            .filter(it -> new File(it).exists())
                            .map(it -> argument(role, it)));
        } catch (IOException e) {
            throw new InvalidProblemException(role, "cannot read " + name + ": " + FileSource.whyUnreadable(e));
        }
    }

    /** A result that the command line names, by its file or by its folder. */
    public InputFile result(String role, String name) {
        return argument(role, new File(name).isDirectory() ? new File(name, "result.json").getPath() : name);
    }

    /** Another of the files that were written with a result, if it is there. */
    public Optional<InputFile> besideResult(String result, String name) {
        File folder = new File(result).isDirectory()
                ? new File(result)
                : new File(result).getAbsoluteFile().getParentFile();
        return Optional.of(new File(folder, name))
                .filter(file -> !result.equals(STANDARD_INPUT)
                        && file.isFile()
                        && file.canRead()
                        && file.length() <= Integer.MAX_VALUE)
                .map(file -> argument("result", file.getPath()));
    }

    private ByteBuffer load(Path base, String name) throws IOException {
        if (name.equals(STANDARD_INPUT)) {
            return ByteBuffer.wrap(System.in.readAllBytes());
        }
        Path path = find(base, name);
        paths.add(path);
        if (Files.isDirectory(path)) {
            throw new FileSystemException(name, null, "it is a folder; name a file in it");
        }
        if (Files.size(path) > Integer.MAX_VALUE) {
            throw new FileSystemException(name, null, "it is larger than 2 GB; crop it, or save a compressed GeoTIFF");
        }
        if (Files.size(path) <= LARGEST_COPIED) {
            try (InputStream in = Files.newInputStream(path)) {
                return ByteBuffer.wrap(in.readAllBytes());
            }
        }
        try (FileChannel channel = FileChannel.open(path)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
        }
    }

    private static Path find(Path base, String name) throws IOException {
        if (name.matches("(?i)[a-z][a-z0-9+.-]+://.*")) {
            throw new NoSuchFileException(name, null, "it is a URL; download it, and give the file's name");
        }
        try {
            Path path = base.resolve(name);
            Path savedOnWindows = base.resolve(name.replace('\\', '/'));
            if (Files.exists(path) || Files.exists(savedOnWindows)) {
                return Files.exists(path) ? path : savedOnWindows;
            }
            throw Files.notExists(path)
                            || Files.isRegularFile(path.toAbsolutePath().getParent())
                    ? new NoSuchFileException(
                            name, null, "there is no file " + path.toAbsolutePath() + "; check its name and folder")
                    : new AccessDeniedException(name);
        } catch (InvalidPathException e) {
            throw new NoSuchFileException(name, null, "that is not a file's name on this system; rename it");
        }
    }

    /** Every file that was read. */
    public List<Path> paths() {
        return List.copyOf(paths);
    }

    /** The files that the problem's readers asked for, by the names that they used. */
    Map<String, ByteBuffer> named() {
        return named;
    }
}
