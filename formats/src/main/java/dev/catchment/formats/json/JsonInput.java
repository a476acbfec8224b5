package dev.catchment.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.catchment.formats.json.Json.Kind;
import dev.catchment.formats.json.Json.Place;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses JSON, and stops as soon as it holds more than a problem within the limits could. */
public final class JsonInput {
    /** NaN and Infinity are let through, so that the refusal can name their field. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(64).build())
            .build();

    private static final Set<String> LISTS_OF_TARGETS = Set.of("targets", "features");

    /** Room for a GeoJSON feature with a dozen properties per target, and for the vertices of detailed regions. */
    private static final long VALUES_PER_TARGET = 18;

    private static final long SPARE_VALUES = 4_000_000;

    /** In a list of numbers a null is NaN, and a NaN is this other one, so that a refusal can tell them apart. */
    private static final double SPELT_NAN = Double.longBitsToDouble(0x7ff8_0000_0000_0001L);

    private final InputFile file;
    private final JsonParser parser;
    private final int mostTargets;
    private long valuesLeft;
    private long numbersLeft;

    private JsonInput(InputFile file, JsonParser parser, int mostTargets, long mostPixels) {
        this.file = file;
        this.parser = parser;
        this.mostTargets = mostTargets;
        valuesLeft = SPARE_VALUES + VALUES_PER_TARGET * mostTargets;
        numbersLeft = mostPixels + 2 * valuesLeft;
    }

    /** Parses with no limit on size. */
    public static Json parse(Text text) {
        return parse(text, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    public static Json parse(Text text, int mostTargets, long mostPixels) {
        try (JsonParser parser = FACTORY.createParser(text.open())) {
            return new JsonInput(text.file(), parser, mostTargets, mostPixels).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Json document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw file.fault("is empty; check that it was saved or copied in full");
            }
            Json json = value(false);
            if (parser.nextToken() != null) {
                throw file.fault(place().toString(), "more follows the end of the JSON; keep one value in a file");
            }
            return json;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
            throw file.fault(
                    new Place(at.getLineNr(), at.getColumnNr()).toString(),
                    "not valid JSON: " + Words.printable(plainly(e.getOriginalMessage())));
        }
    }

    /** Jackson's message without its advice to programmers. */
    private static String plainly(String message) {
        if (message.contains("end-of-input")) {
            return "it ends too early; close every quote and bracket, and check that the file is whole";
        }
        if (message.contains("comment")) {
            return "JSON has no comments; remove this one";
        }
        if (message.contains("character escape")) {
            return "a backslash starts an escape; in file names write / or \\\\";
        }
        if (message.matches("Unexpected character \\('[]}].*(field name|expected a).*")) {
            return "a value is missing before this bracket; remove the comma after the last item";
        }
        return message.replaceAll(
                " \\(code \\d+[^)]*\\)| \\((for \\w+ starting|start marker) at .*|: enable `.*|, from `[^`]*`", "");
    }

    private Json value(boolean listsTargets) throws IOException {
        spend(1, 0);
        Place place = place();
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(place);
            case START_ARRAY -> list(place, listsTargets ? mostTargets : Integer.MAX_VALUE);
            case VALUE_STRING -> new Json.Scalar(Kind.TEXT, parser.getText(), place);
            case VALUE_NULL -> new Json.Scalar(Kind.NULL, "null", place);
            case VALUE_TRUE, VALUE_FALSE -> new Json.Scalar(Kind.TRUTH, parser.getText(), place);
            default -> new Json.Scalar(Kind.NUMBER, parser.getText(), place);
        };
    }

    private Json object(Place place) throws IOException {
        List<String> keys = new ArrayList<>();
        List<Json> values = new ArrayList<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            keys.add(key);
            parser.nextToken();
            values.add(value(LISTS_OF_TARGETS.contains(key)));
        }
        return new Json.Members(List.copyOf(keys), List.copyOf(values), place);
    }

    private Json list(Place place, int longest) throws IOException {
        DoubleArrayList numbers = new DoubleArrayList();
        JsonToken token = parser.nextToken();
        for (; token.isNumeric() || token == JsonToken.VALUE_NULL; token = parser.nextToken()) {
            spend(0, 1);
            numbers.add(
                    !token.isNumeric()
                            ? Double.NaN
                            : Double.isNaN(parser.getDoubleValue()) ? SPELT_NAN : parser.getDoubleValue());
        }
        if (token == JsonToken.END_ARRAY) {
            return new Json.Numbers(numbers.toDoubleArray(), place);
        }
        spend(numbers.size(), 0);
        List<Json> items = new ArrayList<>();
        numbers.forEach(number -> items.add(unpacked(number, place)));
        for (; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (items.size() >= longest) {
                throw file.fault("has more than the limit of " + Words.count(longest)
                        + " targets or features; use fewer, or raise the limit");
            }
            items.add(value(false));
        }
        return new Json.Items(List.copyOf(items), place);
    }

    static Json unpacked(double number, Place place) {
        return Double.isNaN(number) && Double.doubleToRawLongBits(number) != Double.doubleToRawLongBits(SPELT_NAN)
                ? new Json.Scalar(Kind.NULL, "null", place)
                : new Json.Scalar(Kind.NUMBER, ((Json.Scalar) Json.number(number)).text(), place);
    }

    private void spend(int values, int numbers) {
        valuesLeft -= values;
        numbersLeft -= numbers;
        if (valuesLeft < 0 || numbersLeft < 0) {
            throw file.fault("holds more values than the limits on targets and pixels allow; leave out unused"
                    + " properties, use CSV or GeoTIFF, or raise the limits");
        }
    }

    private Place place() {
        JsonLocation at = parser.currentTokenLocation();
        return new Place(at.getLineNr(), at.getColumnNr());
    }
}
