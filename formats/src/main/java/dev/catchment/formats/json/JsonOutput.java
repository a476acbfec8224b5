package dev.catchment.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes JSON as UTF-8, with numbers in the shortest form that reads back exactly. */
public final class JsonOutput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private JsonOutput() {}

    /** A generator that, once closed, has flushed the stream and left it open. */
    public static JsonGenerator to(OutputStream out) throws IOException {
        return FACTORY.createGenerator(out);
    }

    public static void write(JsonGenerator out, Json json) throws IOException {
        if (json instanceof Json.Members members) {
            out.writeStartObject();
            for (int i = 0; i < members.keys().size(); i++) {
                out.writeFieldName(members.keys().get(i));
                write(out, members.values().get(i));
            }
            out.writeEndObject();
        } else if (json instanceof Json.Items list) {
            out.writeStartArray();
            for (Json item : list.items()) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (json instanceof Json.Numbers numbers) {
            write(out, numbers.values());
        } else if (json instanceof Json.Scalar scalar && scalar.kind() == Json.Kind.TEXT) {
            out.writeString(scalar.text());
        } else {
            out.writeRawValue(((Json.Scalar) json).text());
        }
    }

    /** Writes a member that is a number or null. */
    public static void write(JsonGenerator out, String key, @Nullable Double number) throws IOException {
        if (number == null) {
            out.writeNullField(key);
        } else {
            out.writeNumberField(key, number);
        }
    }

    /** Writes a list of numbers, with null for NaN. */
    public static void write(JsonGenerator out, double[] numbers) throws IOException {
        out.writeStartArray();
        for (double number : numbers) {
            if (Double.isNaN(number)) {
                out.writeNull();
            } else {
                out.writeNumber(number);
            }
        }
        out.writeEndArray();
    }
}
