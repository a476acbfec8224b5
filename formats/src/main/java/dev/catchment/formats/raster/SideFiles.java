package dev.catchment.formats.raster;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.formats.text.Xml;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** What stands beside a raster: GDAL's .aux.xml and .msk, a world file, and a .prj. */
final class SideFiles {
    private final InputFile raster;
    private final @Nullable InputFile auxiliary;

    /** The texts of the .aux.xml, by their element's name and, within a band, its number. */
    private final Map<String, String> texts = new HashMap<>();

    SideFiles(InputFile raster) {
        this.raster = raster;
        auxiliary = raster.appended(".aux.xml").filter(file -> file.size() > 0).orElse(null);
        if (auxiliary != null) {
            texts.putAll(Xml.read(Text.of(auxiliary), SideFiles::texts));
        }
    }

    private static Map<String, String> texts(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> texts = new HashMap<>();
        String band = "";
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            String name = Xml.name(xml);
            switch (name) {
                case "PAMRasterBand" -> band = String.valueOf(xml.getAttributeValue(null, "band"));
                case "NoDataValue", "Scale", "Offset" ->
                    texts.putIfAbsent(name + band, xml.getElementText().strip());
                case "SRS", "WKT", "GeoTransform" ->
                    texts.putIfAbsent(name, xml.getElementText().strip());
                case "GCPList", "SourceGCPs" -> texts.put("GCPList", "");
                default -> {}
            }
        }
        return texts;
    }

    /** What is said of a band, counted from 1. */
    Packing packing(int band) {
        InputFile file = Objects.requireNonNullElse(auxiliary, raster);
        return new Packing(
                List.of(Packing.marker(file, texts.getOrDefault("NoDataValue" + band, ""))),
                numbers(file, texts.getOrDefault("Scale" + band, "1"), 1)[0],
                numbers(file, texts.getOrDefault("Offset" + band, "0"), 1)[0]);
    }

    /** Where stored pixels lie. As in GDAL, the .aux.xml overrides the file itself, and a world file does not. */
    Optional<Georeference> place(Pixels stored, Supplier<Optional<Georeference>> own) {
        String transform = texts.get("GeoTransform");
        if (auxiliary != null && transform != null) {
            double[] t = numbers(auxiliary, transform.replace(',', ' '), 6);
            return Optional.of(Georeference.of(auxiliary, stored, t));
        }
        Optional<Georeference> place = own.get()
                .or(() -> worldFile().map(file -> {
                    // Its lines are the two columns of the matrix, and then the centre of the first pixel.
                    double[] w = numbers(file, Text.of(file).opening().replace(',', '.'), 6);
                    return Georeference.of(file, stored, new double[] {
                        w[4] - (w[0] + w[2]) / 2, w[0], w[2], w[5] - (w[1] + w[3]) / 2, w[1], w[3]
                    });
                }));
        if (place.isEmpty() && texts.containsKey("GCPList")) {
            throw Georeference.needsWarping(raster, "placed by ground control points");
        }
        return place;
    }

    private Optional<InputFile> worldFile() {
        String extension = raster.extension();
        return extension.length() < 2
                ? Optional.empty()
                : raster.beside("." + extension.charAt(0) + extension.charAt(extension.length() - 1) + "w")
                        .or(() -> raster.beside("." + extension + "w"))
                        .or(() -> raster.beside(".wld"));
    }

    /** The system: that of the .aux.xml, else the file's own, else that of a .prj. */
    Optional<Crs> crs(Supplier<Optional<Crs>> own) {
        return Stream.of("SRS", "WKT")
                .map(key -> texts.getOrDefault(key, ""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .flatMap(Crs::read)
                .or(own)
                .or(() -> Crs.beside(raster));
    }

    /** Stored pixels, without those that a .msk hides. */
    Pixels masked(Pixels stored, RasterOptions options) {
        return raster.appended(".msk")
                .map(mask -> GeoTiff.maskedBy(mask, stored, options))
                .orElse(stored);
    }

    private static double[] numbers(InputFile file, String text, int count) {
        double[] numbers = Arrays.stream(text.strip().split("\\s+", -1))
                .mapToDouble(DecimalMark.POINT::parse)
                .toArray();
        if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw file.fault("has " + Words.quote(text.strip()) + " where it should have " + count
                    + (count == 1 ? " number" : " numbers") + "; correct it, or remove that file");
        }
        return numbers;
    }
}
