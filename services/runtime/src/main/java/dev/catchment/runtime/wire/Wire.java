package dev.catchment.runtime.wire;

import static java.util.Objects.requireNonNull;

import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.ProblemRecord;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.RejectionRecord;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.Schemas;
import dev.catchment.schemas.internal.AdmissionRecord;
import dev.catchment.schemas.internal.ArrivalRecord;
import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.ClaimRecord;
import dev.catchment.schemas.internal.HeartbeatRecord;
import dev.catchment.schemas.internal.JobNoteRecord;
import dev.catchment.schemas.internal.LedgerRecord;
import dev.catchment.schemas.internal.SketchRecord;
import dev.catchment.schemas.internal.SurveyRecord;
import dev.catchment.schemas.internal.WorkRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/** Avro's single-object encoding: two marker bytes, the writer schema's fingerprint, and the record. */
public final class Wire {
    private static final short MARKER = (short) 0x01C3;
    private static final int HEADER = Short.BYTES + Long.BYTES;

    /** The records that other releases may read, and whose schemas are therefore published. */
    public static final List<Schema> SCHEMAS = List.of(
            ProblemRecord.getClassSchema(),
            ProgressRecord.getClassSchema(),
            ResultRecord.getClassSchema(),
            PartitionRecord.getClassSchema(),
            RejectionRecord.getClassSchema(),
            FailureRecord.getClassSchema(),
            WorkRecord.getClassSchema(),
            AdmissionRecord.getClassSchema(),
            ClaimRecord.getClassSchema(),
            ArrivalRecord.getClassSchema(),
            JobNoteRecord.getClassSchema(),
            SketchRecord.getClassSchema(),
            HeartbeatRecord.getClassSchema());

    /** The parts of a level. Another release must fail on them, and not read them without the fields that it lacks. */
    private static final List<Schema> UNPUBLISHED =
            List.of(LedgerRecord.getClassSchema(), BatchRecord.getClassSchema(), SurveyRecord.getClassSchema());

    private static final Map<Schema, Long> FINGERPRINTS = Stream.concat(SCHEMAS.stream(), UNPUBLISHED.stream())
            .collect(Collectors.toMap(schema -> schema, SchemaNormalization::parsingFingerprint64));

    /** What clients that were built against earlier releases send, to a cluster that may never have run those. */
    private static final List<String> RELEASED = List.of("problem-0.1.0.avsc", "problem-0.2.0.avsc");

    static {
        Schemas.trust();
    }

    private final SchemaStore others;
    private final Map<Reading, DatumReader<?>> readers = new ConcurrentHashMap<>();

    /** A wire that asks the given store for schemas that this release does not have. */
    public Wire(SchemaStore others) {
        this.others = others;
    }

    public static byte[] encode(SpecificRecordBase record) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ByteBuffer.allocate(HEADER)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(MARKER)
                .putLong(requireNonNull(FINGERPRINTS.get(record.getSchema())))
                .array());
        try {
            BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);
            record.customEncode(encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Whether the bytes begin as a single object does. No text does. */
    public static boolean isAvro(byte[] bytes) {
        return bytes.length >= HEADER && header(bytes).getShort() == MARKER;
    }

    /** A fingerprint as it is written in keys and messages: its eight bytes in hexadecimal, in the header's order. */
    public static String name(long fingerprint) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(fingerprint));
    }

    /**
     * Reads a record, which any compatible release may have written.
     *
     * @throws UnreadableException if the bytes are not such a record
     */
    public <T extends SpecificRecordBase> T decode(Class<T> type, byte[] bytes) {
        if (!isAvro(bytes)) {
            throw new UnreadableException("the value is not Avro in single-object encoding");
        }
        Reading reading = new Reading(type, header(bytes).getLong(Short.BYTES));
        DatumReader<?> reader = readers.get(reading);
        if (reader == null) {
            reader = readerFor(reading);
            readers.put(reading, reader);
        }
        return read(type, reader, bytes, HEADER);
    }

    /** Reads a record that was written with a known schema, and begins after a header of another kind. */
    public static <T extends SpecificRecordBase> T decode(Class<T> type, Schema writer, byte[] bytes, int start) {
        SpecificData data = SpecificData.getForClass(type);
        return read(type, new SpecificDatumReader<>(writer, data.getSchema(type), data), bytes, start);
    }

    /** The record's own bytes within an encoded value. */
    public static ByteBuffer body(byte[] encoded) {
        return ByteBuffer.wrap(encoded, HEADER, encoded.length - HEADER);
    }

    private static <T> T read(Class<T> type, DatumReader<?> reader, byte[] bytes, int start) {
        try {
            BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
            return type.cast(reader.read(null, decoder));
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException("the value is not a whole " + type.getSimpleName() + ": " + e, e);
        }
    }

    /** For stores, whose content this service wrote. */
    public <T extends SpecificRecordBase> Serde<T> serde(Class<T> type) {
        return Serdes.serdeFrom(
                (topic, record) -> record == null ? null : encode(record),
                (topic, bytes) -> bytes == null ? null : decode(type, bytes));
    }

    private DatumReader<?> readerFor(Reading reading) {
        SpecificData data = SpecificData.getForClass(reading.type());
        Schema own = data.getSchema(reading.type());
        Schema writer = Objects.equals(FINGERPRINTS.get(own), reading.fingerprint())
                ? own
                : RELEASED.stream()
                        .map(Wire::released)
                        .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == reading.fingerprint())
                        .findAny()
                        .orElseGet(() -> others.findByFingerprint(reading.fingerprint()));
        if (writer == null) {
            throw new UnreadableException("the value's schema has the unknown fingerprint "
                    + name(reading.fingerprint()) + "; publish that schema on the schemas topic first");
        }
        return new SpecificDatumReader<>(writer, own, data);
    }

    private static Schema released(String resource) {
        try (InputStream text = requireNonNull(Wire.class.getResourceAsStream(resource))) {
            return new Schema.Parser().parse(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ByteBuffer header(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private record Reading(Class<?> type, long fingerprint) {}
}
