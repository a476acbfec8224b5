package dev.catchment.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** An array of numbers in NumPy's {@code .npy} format, read in place. */
public final class NumpyArray {
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(f[48]|[iu][1248]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d,L ]{0,100})\\)");

    private final InputFile file;
    private final ByteBuffer data;
    private final String type;
    private final int[] shape;
    private final int[] strides;

    private NumpyArray(InputFile file, ByteBuffer data, String type, int[] shape, boolean fortranOrder) {
        this.file = file;
        this.data = data;
        this.type = type;
        this.shape = shape;
        strides = new int[shape.length];
        long stride = Long.parseLong(type.substring(1));
        for (int i = 0; i < shape.length; i++) {
            int axis = fortranOrder ? i : shape.length - 1 - i;
            strides[axis] = (int) stride;
            stride *= shape[axis];
            if (stride > data.limit()) {
                throw file.damaged("NumPy", "it ends early");
            }
        }
    }

    public static boolean recognises(InputFile file) {
        return file.startsWith("\223NUMPY");
    }

    public static NumpyArray read(InputFile file) {
        ByteBuffer bytes = file.bytes().order(ByteOrder.LITTLE_ENDIAN);
        int start = file.size() > 12 && bytes.get(6) == 1 ? 10 : 12;
        int length = file.size() <= 12 ? -1 : start == 10 ? bytes.getChar(8) : bytes.getInt(8);
        if (length < 0 || length > file.size() - start) {
            throw file.damaged("NumPy", "it ends early");
        }
        String header = ISO_8859_1.decode(bytes.slice(start, length)).toString();
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw file.fault(
                    "holds objects, text, records or another type that is not plain numbers; save array.astype(float)");
        }
        int[] sizes = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .mapToInt(size -> (int) Double.parseDouble(size.group()))
                .toArray();
        if (sizes.length == 0 || Arrays.stream(sizes).anyMatch(size -> size == 0)) {
            throw file.fault("has the shape (" + shape.group(1) + "); give an array with at least one row");
        }
        ByteBuffer data = bytes.slice(start + length, file.size() - start - length)
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return new NumpyArray(file, data, type.group(2), sizes, header.matches("(?s).*'fortran_order':\\s*True.*"));
    }

    /** The length of each axis, in NumPy's order. */
    public int[] shape() {
        return shape.clone();
    }

    /** The number at a place in the array's rows laid end to end, whatever order they are stored in. */
    public double get(int index) {
        int at = 0;
        for (int axis = shape.length - 1, rest = index; axis >= 0; rest /= shape[axis], axis--) {
            at += rest % shape[axis] * strides[axis];
        }
        return switch (type) {
            case "f8" -> data.getDouble(at);
            case "f4" -> data.getFloat(at);
            case "i1" -> data.get(at);
            case "i2" -> data.getShort(at);
            case "u2" -> data.getChar(at);
            case "i4" -> data.getInt(at);
            case "u4" -> (double) Integer.toUnsignedLong(data.getInt(at));
            case "i8" -> (double) data.getLong(at);
            case "u8" -> (double) data.getLong(at) + (data.getLong(at) < 0 ? 0x1p64 : 0);
            default -> Byte.toUnsignedInt(data.get(at));
        };
    }

    /** Its rows. An array of one axis is one column. */
    Table asTable() {
        if (shape.length > 2) {
            throw file.fault("has the shape " + Arrays.toString(shape) + "; give one row for each point");
        }
        int width = shape.length == 1 ? 1 : shape[1];
        BitSet numbers = new BitSet();
        numbers.set(0, width);
        return new Table() {
            @Override
            public InputFile file() {
                return file;
            }

            @Override
            public boolean isBare() {
                return true;
            }

            @Override
            public Iterator<Row> iterator() {
                return IntStream.range(0, shape[0])
                        .mapToObj(row -> new Row(
                                row + 1L,
                                IntStream.range(row * width, (row + 1) * width)
                                        .mapToObj(index -> DecimalMark.spell(get(index)))
                                        .toList(),
                                numbers))
                        .iterator();
            }
        };
    }
}
