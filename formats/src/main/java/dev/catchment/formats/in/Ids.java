package dev.catchment.formats.in;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The ids of a density's points or regions, packed so that millions fit. They may repeat, as towns' names do. */
public final class Ids {
    /** Every point goes by its place. */
    public static final Ids NONE = new Ids(new byte[0], new int[0]);

    private final byte[] text;
    private final int[] ends;

    private Ids(byte[] text, int[] ends) {
        this.text = text;
        this.ends = ends;
    }

    /**
     * The ids whose {@link #text} and {@link #ends} these are. The arrays are not copied.
     *
     * @throws IllegalArgumentException if the ends do not ascend within the text
     */
    public static Ids wrap(byte[] text, int[] ends) {
        for (int i = 0; i < ends.length; i++) {
            if (ends[i] < (i == 0 ? 0 : ends[i - 1]) || ends[i] > text.length) {
                throw new IllegalArgumentException("id " + (i + 1) + " ends at byte " + ends[i] + " of " + text.length);
            }
        }
        return new Ids(text, ends);
    }

    /** The id of a point, which is counted from 0. If none has an id, it is the point's place, from 1. */
    public String get(int point) {
        if (point >= ends.length) {
            return Integer.toString(point + 1);
        }
        int start = point == 0 ? 0 : ends[point - 1];
        return new String(text, start, ends[point] - start, UTF_8);
    }

    /** Whether no point has an id of its own. */
    public boolean isEmpty() {
        return ends.length == 0;
    }

    /** All ids in UTF-8, with nothing between them. */
    public ByteBuffer text() {
        return ByteBuffer.wrap(text).asReadOnlyBuffer();
    }

    /** Where each id ends in the text. */
    public IntBuffer ends() {
        return IntBuffer.wrap(ends).asReadOnlyBuffer();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ids ids && Arrays.equals(text, ids.text) && Arrays.equals(ends, ids.ends);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(text) + Arrays.hashCode(ends);
    }

    /** Gathers ids in order. */
    static final class Builder {
        private final ByteArrayOutputStream text = new ByteArrayOutputStream();
        private final IntArrayList ends = new IntArrayList();
        private @Nullable String accented;

        void add(String id) {
            byte[] bytes = id.getBytes(UTF_8);
            if (accented == null && bytes.length > id.length()) {
                accented = id;
            }
            text.writeBytes(bytes);
            ends.add(text.size());
        }

        /** The first id that is not ASCII, and so depends on the file's code page; empty if there is none. */
        String accented() {
            return accented == null ? "" : accented;
        }

        Ids build() {
            return text.size() == 0 ? NONE : new Ids(text.toByteArray(), ends.toIntArray());
        }
    }
}
