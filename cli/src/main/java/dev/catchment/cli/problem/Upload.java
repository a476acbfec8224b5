package dev.catchment.cli.problem;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.json.Json;
import dev.catchment.formats.json.JsonOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A problem's JSON and its files, as they travel to a gateway.
 *
 * @param files by the last path segments of their names in the JSON
 */
public record Upload(ByteBuffer problem, Map<String, ByteBuffer> files) {
    /** Characters that servers read in different ways in a part's file name. */
    private static final String AWKWARD = "[^\\p{L}\\p{M}\\p{N}._ ()+-]|^ | $";

    /**
     * Sends everything as it was saved where that is possible, so that the gateway's notes and warnings are the same.
     *
     * @param saved the JSON in {@code original}
     * @param effective that JSON with the flags applied
     */
    static Upload of(ByteBuffer original, Json saved, Json effective, Map<String, ByteBuffer> files)
            throws IOException {
        Map<String, String> renamed = renamed(files.keySet());
        Map<String, ByteBuffer> parts = new LinkedHashMap<>();
        files.forEach((name, content) -> parts.put(FileSource.lastSegment(renamed.getOrDefault(name, name)), content));
        if (renamed.isEmpty() && effective.equals(saved)) {
            return new Upload(original, parts);
        }
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (JsonGenerator out = JsonOutput.to(json)) {
            JsonOutput.write(out, rename("", effective, renamed));
        }
        return new Upload(ByteBuffer.wrap(json.toByteArray()), parts);
    }

    /** New names for all, if any would clash or be awkward. Files with one stem get one prefix, as side files need. */
    private static Map<String, String> renamed(Collection<String> names) {
        List<String> segments = names.stream().map(FileSource::lastSegment).toList();
        if (segments.stream().distinct().count() == segments.size()
                && segments.stream().allMatch(segment -> segment.equals(segment.replaceAll(AWKWARD, "")))) {
            return Map.of();
        }
        Map<String, Integer> stems = new HashMap<>();
        Map<String, String> renamed = new HashMap<>();
        for (String name : names) {
            String stem = name.replaceFirst("\\.[^/\\\\]*$", "");
            stems.putIfAbsent(stem, stems.size() + 1);
            renamed.put(
                    name, stems.get(stem) + "-" + FileSource.lastSegment(name).replaceAll(AWKWARD, "_"));
        }
        return renamed;
    }

    private static Json rename(String key, Json json, Map<String, String> renamed) {
        if (json instanceof Json.Scalar name && (key.equals("file") || key.equals("targets"))) {
            return name.kind() == Json.Kind.TEXT ? Json.text(renamed.getOrDefault(name.text(), name.text())) : name;
        }
        if (json instanceof Json.Items terms && key.equals("density")) {
            return Json.list(terms.items().stream()
                    .map(term -> rename(key, term, renamed))
                    .toList());
        }
        if (json instanceof Json.Members members) {
            List<Json> values = IntStream.range(0, members.keys().size())
                    .mapToObj(
                            i -> rename(members.keys().get(i), members.values().get(i), renamed))
                    .toList();
            return new Json.Members(members.keys(), values, members.place());
        }
        return json;
    }
}
