package dev.catchment.runtime.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Cuts a value that is too large for one message, and joins it again. */
public final class Slices {
    /** Leaves room for the key, the headers and failed compression under Kafka's default limit of 1 MiB. */
    public static final int SIZE = 900_000;

    public static final String PART = "part";
    public static final String PARTS = "parts";
    /** An optional header that tells apart the slices of two values under one key. */
    public static final String WHOLE = "whole";

    private Slices() {}

    /** Views of the value, in order; at least one. */
    public static List<ByteBuffer> cut(byte[] value) {
        List<ByteBuffer> slices = new ArrayList<>();
        int start = 0;
        do {
            int length = Math.min(SIZE, value.length - start);
            slices.add(ByteBuffer.wrap(value, start, length).slice());
            start += length;
        } while (start < value.length);
        return slices;
    }

    public static byte[] join(List<ByteBuffer> slices) {
        long length = slices.stream().mapToLong(ByteBuffer::remaining).sum();
        ByteBuffer whole = ByteBuffer.allocate(Math.toIntExact(length));
        slices.forEach(slice -> whole.put(slice.duplicate()));
        return whole.array();
    }

    /** A header's text, or the fallback if there is no such header. */
    public static String text(Headers headers, String name, String fallback) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? fallback : new String(header.value(), UTF_8);
    }

    /**
     * A message's place among the slices of its value.
     *
     * @param part from 1
     * @param parts 1 for a whole value
     */
    public record Place(int part, int parts) {
        /** Reads the headers, and throws {@link UnreadableException} if they make no sense. */
        public static Place of(Headers headers) {
            String part = text(headers, PART, "1").strip();
            String parts = text(headers, PARTS, "1").strip();
            String number = "[1-9][0-9]{0,8}";
            if (!part.matches(number) || !parts.matches(number) || Integer.parseInt(part) > Integer.parseInt(parts)) {
                throw new UnreadableException(
                        "the headers say part %.20s of %.20s; give decimal numbers with 1 <= part <= parts"
                                .formatted(part, parts));
            }
            return new Place(Integer.parseInt(part), Integer.parseInt(parts));
        }
    }
}
