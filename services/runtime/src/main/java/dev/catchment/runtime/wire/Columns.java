package dev.catchment.runtime.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Arrays of primitives as Avro bytes, little-endian, so that each is one copy and not a value per box. */
public final class Columns {
    private Columns() {}

    static ByteBuffer of(double[] values) {
        ByteBuffer bytes = allocate(values.length, Double.BYTES);
        bytes.asDoubleBuffer().put(values);
        return bytes;
    }

    static ByteBuffer of(DoubleBuffer values) {
        ByteBuffer bytes = allocate(values.remaining(), Double.BYTES);
        bytes.asDoubleBuffer().put(values);
        return bytes;
    }

    public static ByteBuffer of(float[] values) {
        ByteBuffer bytes = allocate(values.length, Float.BYTES);
        bytes.asFloatBuffer().put(values);
        return bytes;
    }

    static ByteBuffer of(int[] values) {
        ByteBuffer bytes = allocate(values.length, Integer.BYTES);
        bytes.asIntBuffer().put(values);
        return bytes;
    }

    static ByteBuffer of(long[] values) {
        ByteBuffer bytes = allocate(values.length, Long.BYTES);
        bytes.asLongBuffer().put(values);
        return bytes;
    }

    static long[] longs(ByteBuffer bytes) {
        long[] values = new long[bytes.remaining() / Long.BYTES];
        view(bytes).asLongBuffer().get(values);
        return values;
    }

    static double[] doubles(ByteBuffer bytes) {
        double[] values = new double[bytes.remaining() / Double.BYTES];
        view(bytes).asDoubleBuffer().get(values);
        return values;
    }

    public static float[] floats(ByteBuffer bytes) {
        float[] values = new float[bytes.remaining() / Float.BYTES];
        view(bytes).asFloatBuffer().get(values);
        return values;
    }

    static int[] ints(ByteBuffer bytes) {
        int[] values = new int[bytes.remaining() / Integer.BYTES];
        view(bytes).asIntBuffer().get(values);
        return values;
    }

    static byte[] bytes(ByteBuffer bytes) {
        byte[] values = new byte[bytes.remaining()];
        view(bytes).get(values);
        return values;
    }

    static ByteBuffer allocate(int count, int width) {
        return ByteBuffer.allocate(Math.multiplyExact(count, width)).order(ByteOrder.LITTLE_ENDIAN);
    }

    static ByteBuffer view(ByteBuffer bytes) {
        return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }
}
