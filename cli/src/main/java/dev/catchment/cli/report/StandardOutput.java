package dev.catchment.cli.report;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/**
 * The process's standard output. A reader that leaves early, as {@code head} does, is no failure: the rest of the output
 * is dropped, and the command still writes its files. Any other failure, such as a full disk, is thrown.
 */
public final class StandardOutput extends OutputStream {
    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean abandoned;

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (abandoned) {
            return;
        }
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            abandoned = isBrokenPipe(e);
            if (!abandoned) {
                throw e;
            }
        }
    }

    /**
     * Java gives an error's text and not its number, and the text is in the user's language. So it is compared with what
     * a pipe that is broken on purpose says. Windows has other words for a process's pipe, which still name it.
     */
    private static boolean isBrokenPipe(IOException failure) throws IOException {
        Pipe probe = Pipe.open();
        probe.source().close();
        try (Pipe.SinkChannel sink = probe.sink()) {
            sink.write(ByteBuffer.allocate(1));
        } catch (IOException broken) {
            if (Objects.equals(broken.getMessage(), failure.getMessage())) {
                return true;
            }
        }
        return String.valueOf(failure.getMessage()).contains("pipe");
    }
}
