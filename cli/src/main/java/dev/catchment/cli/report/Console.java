package dev.catchment.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.formats.text.Words;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;

/** Standard output for answers and standard error for all else, in UTF-8. Users' text cannot control the terminal. */
public final class Console {
    private final OutputStream out;
    private final PrintWriter errors;
    private final boolean terminal;
    private int liveLines;
    private volatile boolean hushed;

    /** The flag says whether standard error is a terminal, on which lines can be drawn again. */
    public Console(OutputStream out, OutputStream err, boolean terminal) {
        this.out = new BufferedOutputStream(out, 1 << 16);
        errors = new PrintWriter(err, true, UTF_8);
        this.terminal = terminal;
    }

    public PrintWriter help() {
        return new PrintWriter(out, true, UTF_8);
    }

    public PrintWriter errors() {
        return errors;
    }

    public void print(Content content) throws IOException {
        try {
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new IOException("cannot write to standard output: " + e.getMessage(), e);
        }
    }

    /** Prints some content and a line end. */
    public void line(Content content) throws IOException {
        print(stream -> {
            content.writeTo(stream);
            stream.write('\n');
        });
    }

    public void lines(List<String> lines) throws IOException {
        print(stream -> {
            for (String line : lines) {
                stream.write((Words.printable(line) + System.lineSeparator()).getBytes(UTF_8));
            }
        });
    }

    public void status(String line) {
        if (!hushed) {
            live(List.of());
            errors.println(Words.printable(line));
        }
    }

    /** Ends the status lines. After Ctrl-C, whatever fails does so because the user asked for it. */
    public void hush() {
        hushed = true;
    }

    public void error(String message) {
        status("catchment: " + message);
    }

    boolean isTerminal() {
        return terminal;
    }

    /** Draws lines over the ones that the last call drew. Wrapping is off meanwhile, so that each takes one row. */
    void live(List<String> lines) {
        if (liveLines > 0) {
            errors.print("\033[" + liveLines + "A\033[J");
        }
        lines.forEach(line -> errors.print("\033[?7l" + Words.printable(line) + "\033[?7h\n"));
        errors.flush();
        liveLines = lines.size();
    }
}
