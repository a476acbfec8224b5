package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.formats.text.Xml;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;

/** The placemarks of a KML file, in all of its folders or in one. Their names and extended data are the columns. */
final class Kml implements Layer {
    private final Text text;
    private final FileOptions options;
    private final List<String> names = new ArrayList<>();
    private final List<Placemark> placemarks = new ArrayList<>();

    /** The elements that are open, innermost first, and the names of the folders among them. */
    private final Deque<String> open = new ArrayDeque<>();

    private final Deque<String> folders = new ArrayDeque<>();
    private String dataName = "";
    private @Nullable Placemark current;
    private @Nullable Columns columns;

    private record Placemark(
            int line, List<String> folders, List<String> values, List<Geometry> parts, List<Coordinate[]> rings) {}

    private Kml(Text text, FileOptions options) {
        this.text = text;
        this.options = options;
    }

    static Kml read(Text text, FileOptions options) {
        options.withoutLayer().forPlain(text.file());
        Kml kml = Xml.read(text, new Kml(text, options)::parse);
        if (kml.placemarks.isEmpty()) {
            throw text.file().fault("is XML with no KML placemarks; give KML that holds them itself, GeoJSON or CSV");
        }
        if (options.layer() != null) {
            List<String> folders = kml.placemarks.stream()
                    .flatMap(it -> it.folders().stream())
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
            String chosen = FileOptions.choose(text.file(), "layer", options.layer(), folders);
            kml.placemarks.removeIf(placemark -> !placemark.folders().contains(chosen));
        }
        return kml;
    }

    private Kml parse(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(xml, Xml.name(xml));
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                end(open.pop());
            }
        }
        return this;
    }

    private void start(XMLStreamReader xml, String element) throws XMLStreamException {
        String parent = Objects.requireNonNullElse(open.peek(), "");
        switch (parent + "/" + element) {
            case "Folder/name", "Document/name" -> {
                folders.pop();
                folders.push(xml.getElementText().strip());
            }
            case "Placemark/name" -> set("name", xml.getElementText());
            case "Data/value" -> set(dataName, xml.getElementText());
            case "SchemaData/SimpleData" -> set(nameOf(xml), xml.getElementText());
            case "Point/coordinates", "LineString/coordinates", "LinearRing/coordinates" ->
                shape(parent, xml.getLocation().getLineNumber(), xml.getElementText());
            default -> {
                open.push(element);
                if (element.equals("Folder") || element.equals("Document")) {
                    folders.push("");
                } else if (element.equals("Data")) {
                    dataName = nameOf(xml);
                } else if (element.equals("Placemark")) {
                    current = new Placemark(
                            xml.getLocation().getLineNumber(),
                            List.copyOf(folders),
                            new ArrayList<>(),
                            new ArrayList<>(),
                            new ArrayList<>());
                    placemarks.add(current);
                    options.checkCount(file(), placemarks.size());
                }
            }
        }
    }

    private void end(String element) {
        if (element.equals("Folder") || element.equals("Document")) {
            folders.pop();
        } else if (element.equals("Placemark")) {
            current = null;
        } else if (element.equals("Polygon") && current != null) {
            current.parts().add(Polygons.of(current.rings()));
            current.rings().clear();
        }
    }

    private static String nameOf(XMLStreamReader xml) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), "");
    }

    private void set(String name, String value) {
        if (current == null) {
            return;
        }
        if (!names.contains(name)) {
            names.add(name);
        }
        int column = names.indexOf(name);
        current.values()
                .addAll(Collections.nCopies(
                        Math.max(0, column + 1 - current.values().size()), ""));
        current.values().set(column, value.strip());
    }

    /** Coordinates are tuples of longitude, latitude and perhaps altitude, with spaces between tuples. */
    private void shape(String kind, int line, String tuples) {
        CoordinateList points = new CoordinateList();
        for (String tuple :
                tuples.strip().replaceAll("\\s++", " ").replaceAll(" ?, ?", ",").split(" ", -1)) {
            double[] numbers = Arrays.stream(tuple.split(",", -1))
                    .mapToDouble(DecimalMark.POINT::parse)
                    .toArray();
            if (numbers.length < 2
                    || numbers.length > 3
                    || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
                throw file().fault(
                                "line " + line,
                                Words.quote(tuple) + " is not a position; write longitude,latitude as in 13.45,48.26");
            }
            points.add(new Coordinate(numbers[0], numbers[1], numbers.length > 2 ? numbers[2] : Double.NaN), true);
        }
        if (current == null) {
            return;
        }
        if (kind.equals("Point")) {
            current.parts().add(Polygons.FACTORY.createMultiPointFromCoords(points.toCoordinateArray()));
        } else if (points.size() < (kind.equals("LinearRing") ? 3 : 2)) {
            throw file().fault(
                            "line " + line,
                            "a " + kind + " has only " + points.size() + " corners; give it more, or remove it");
        } else if (open.contains("Polygon")) {
            points.closeRing();
            current.rings()
                    .add(open.contains("outerBoundaryIs") ? 0 : current.rings().size(), points.toCoordinateArray());
        } else {
            current.parts().add(Polygons.FACTORY.createLineString(points.toCoordinateArray()));
        }
    }

    @Override
    public InputFile file() {
        return text.file();
    }

    @Override
    public Columns columns() {
        if (columns == null) {
            columns = new Columns(file(), names);
        }
        return columns;
    }

    @Override
    public void forEach(List<Integer> numeric, Consumer<Feature> action) {
        for (Placemark placemark : placemarks) {
            action.accept(new StoredFeature(
                    this,
                    "line",
                    placemark.line(),
                    placemark.values(),
                    Polygons.FACTORY.buildGeometry(placemark.parts())));
        }
    }

    @Override
    public Optional<Crs> crs() {
        return Optional.of(Crs.WGS84);
    }

    @Override
    public @Nullable Charset guessedEncoding() {
        return text.guessedEncoding();
    }
}
