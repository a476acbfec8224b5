package dev.catchment.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A file as characters. A byte-order mark decides the encoding; then the user's choice; then UTF-8 if the bytes are
 * valid in it. Only after that is a code page guessed, and {@link #guessedEncoding} says so.
 */
public final class Text {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int SAMPLE = 1 << 16;

    /** Western words have an accent or two in a row. Longer runs of high bytes mean another script. */
    private static final int FOREIGN_RUN = 4;

    private static final Pattern JSON = Pattern.compile("(?://.*\\s+|/\\*[^*]*\\*/\\s*){0,20}(?:\\{|\\[\\s*[\\[{\\]])");

    private final InputFile file;
    private final Charset charset;
    private final boolean guessed;

    private Text(InputFile file, Charset charset, boolean guessed) {
        this.file = file;
        this.charset = charset;
        this.guessed = guessed;
    }

    public static Text of(InputFile file) {
        return of(file, null);
    }

    public static Text of(InputFile file, @Nullable Charset chosen) {
        file.refuseForeign();
        Charset marked = marked(file);
        Charset known = marked != null ? marked : chosen;
        if (known != null) {
            return new Text(file, known, false);
        }
        return isValid(file, UTF_8) ? new Text(file, UTF_8, false) : new Text(file, codePage(file), true);
    }

    /** The code page that some bytes seem to be in, or null if they are valid UTF-8. */
    public static @Nullable Charset guess(InputFile file) {
        return isValid(file, UTF_8) ? null : codePage(file);
    }

    public InputFile file() {
        return file;
    }

    /** The code page that was assumed, or null if the encoding is certain. */
    public @Nullable Charset guessedEncoding() {
        return guessed ? charset : null;
    }

    /** The characters from the start, without a byte-order mark. The reader needs no closing. */
    public Reader open() {
        PushbackReader reader = new PushbackReader(
                guessed && charset.equals(WESTERN)
                        ? new StringReader(mixed(file.bytes()))
                        : new InputStreamReader(file.stream(), charset));
        try {
            int first = reader.read();
            if (first >= 0 && first != BYTE_ORDER_MARK) {
                reader.unread(first);
            }
            return reader;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** All of its characters. */
    public String whole() {
        StringWriter all = new StringWriter();
        try {
            open().transferTo(all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all.toString();
    }

    /** The first characters that are not white space, enough to tell formats apart. */
    public String opening() {
        char[] start = new char[4096];
        try {
            return new String(start, 0, Math.max(0, open().read(start))).stripLeading();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether it opens as JSON does. A comment may come first, so that the refusal is of the comment. */
    public boolean looksLikeJson() {
        return JSON.matcher(opening()).lookingAt();
    }

    private static @Nullable Charset marked(InputFile file) {
        if (file.startsWith("\377\376\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (file.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32BE");
        }
        if (file.startsWith("\377\376") || hasZeros(file, 1)) {
            return UTF_16LE;
        }
        if (file.startsWith("\376\377") || hasZeros(file, 0)) {
            return UTF_16BE;
        }
        return file.startsWith("\357\273\277") && isValid(file, UTF_8) ? UTF_8 : null;
    }

    /** UTF-16 with no mark: digits and separators have a zero in every other byte. */
    private static boolean hasZeros(InputFile file, int parity) {
        ByteBuffer bytes = file.bytes();
        int pairs = Math.min(file.size(), SAMPLE) / 2;
        int zeros = 0;
        for (int i = 0; i < pairs; i++) {
            zeros += bytes.get(2 * i + parity) == 0 && bytes.get(2 * i + 1 - parity) != 0 ? 1 : 0;
        }
        return 2 * zeros > pairs;
    }

    private static boolean isValid(InputFile file, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = file.bytes();
        CharBuffer discarded = CharBuffer.allocate(SAMPLE);
        CoderResult result;
        do {
            result = decoder.decode(bytes, discarded.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    private static Charset codePage(InputFile file) {
        byte[] sample = new byte[Math.min(file.size(), SAMPLE)];
        file.bytes().get(sample);
        int longest = 0;
        for (int i = 0, run = 0; i < sample.length; i++) {
            run = sample[i] < 0 ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        if (longest < FOREIGN_RUN) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        if ("MACCYRILLIC".equals(name)) {
            name = "windows-1251"; // The two share their small letters, and this one is far more common.
        }
        return name != null && Charset.isSupported(name) && isValid(file, Charset.forName(name))
                ? Charset.forName(name)
                : WESTERN;
    }

    /** UTF-8 where it is valid and Windows-1252 elsewhere, which also reads a file that was edited in both. */
    private static String mixed(ByteBuffer bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        CharBuffer characters = CharBuffer.allocate(bytes.remaining());
        while (decoder.decode(bytes, characters, true).isError()) {
            characters.put(new String(new byte[] {bytes.get()}, WESTERN));
        }
        return characters.flip().toString();
    }
}
