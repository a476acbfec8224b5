package dev.catchment.formats.table;

import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names of a table's columns or of GeoJSON properties, and the rules that find positions, masses and ids. */
public final class Columns {
    private static final List<Set<String>> AXES =
            List.of(Set.of("x", "lon", "lng", "long", "longitude"), Set.of("y", "lat", "latitude"), Set.of("z"));
    /** Words that mark a pair of columns as coordinates whatever stands beside them, as in stop_lon and stop_lat. */
    private static final List<Pattern> AXIS_WORDS = List.of(
            Pattern.compile("\\b(lon|lng|long|longitude?|eastings?|rechtswert)\\b"),
            Pattern.compile("\\b(lat|latitude?|northings?|hochwert)\\b"));

    /** What may stand beside x and y, as in POINT_X or xcoord. Other words make them an error, a size or a speed. */
    private static final String PLACE =
            "(?:point|coord(?:inate)?s?|pos(?:ition)?|centroid|cent(?:er|re)|loc(?:ation)?|utm|geo|gps|gis|map|intpt)";

    private static final Pattern QUALIFIED =
            Pattern.compile("(" + PLACE + ") ?(x|y|lon|lng|lat)|(x|y) ?(" + PLACE + ")");
    private static final Pattern PAIR =
            Pattern.compile(".*(coord|position|location|point|gps|geo|lat.*(lon|lng)|(lon|lng).*lat|x\\W*y).*");

    private static final Set<String> MASS = Set.of("mass", "weight", "capacity");

    /** Anything in brackets is a unit. Without brackets only these are, since long_name is no longitude. */
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[].*[)\\]]$|(?: in)? (?:"
            + "(?:decimal )?deg(?:rees?)?|dd|wgs ?84|[kcmnu\u03bc]?m[23]?|(?:kilo)?met(?:er|re)s?|ft|feet|mi|miles?|px|pixels?"
            + "|[km]?g|(?:kilo)?grams?|kgs|lbs?|t|tons?|tonnes?|l|lit(?:er|re)s?|[kmg]wh?|pct|percent|%"
            + "|units?|people|persons?|pax|beds|seats|pallets|teu)$| ?\u00b0$");

    private static final Pattern WORD_BREAK = Pattern.compile("[\\s_./-]+|(?<=[a-z]{3})(?=[A-Z][a-z])");
    private static final int LONGEST_NAME = 200;
    private static final String HOW_TO_NAME_POSITION =
            "name the coordinates with --position-columns A,B (for a density, --density-position), or with \"position\": [\"A\", \"B\"] beside \"file\"";

    private final InputFile file;
    private final List<String> names;
    private final List<String> stems;
    private final List<List<Integer>> axes;

    public Columns(InputFile file, List<String> names) {
        this.file = file;
        this.names = List.copyOf(names);
        stems = names.stream().map(Columns::stem).toList();
        List<List<Integer>> plain = AXES.stream().map(this::matching).toList();
        List<List<Integer>> paired = plain.get(0).isEmpty() || plain.get(1).isEmpty() ? paired() : List.of();
        axes = paired.isEmpty() || paired.get(0).isEmpty() ? plain : paired;
    }

    /** For each axis, the columns that have a partner on the other axis whose name is otherwise the same. */
    private List<List<Integer>> paired() {
        List<List<String>> rests = IntStream.range(0, 2)
                .mapToObj(axis ->
                        stems.stream().map(stem -> withoutAxis(stem, axis)).toList())
                .toList();
        List<List<Integer>> found = new ArrayList<>();
        for (int axis = 0; axis < 2; axis++) {
            List<String> own = rests.get(axis);
            Set<String> partners = new HashSet<>(rests.get(1 - axis));
            found.add(indices()
                    .filter(i -> !own.get(i).isEmpty() && partners.contains(own.get(i)))
                    .boxed()
                    .toList());
        }
        found.add(matching(AXES.get(2)));
        return found;
    }

    /** A name with a star for its word for an axis, or empty if it has no such word. */
    private static String withoutAxis(String stem, int axis) {
        Matcher qualified = QUALIFIED.matcher(stem);
        if (qualified.matches()) {
            boolean before = qualified.group(1) != null;
            return AXES.get(axis).contains(qualified.group(before ? 2 : 3))
                    ? qualified.group(before ? 1 : 4) + " *"
                    : "";
        }
        Matcher word = AXIS_WORDS.get(axis).matcher(stem);
        return word.find() ? word.replaceFirst("*") : "";
    }

    /** A name in small letters, without its unit. */
    private static String stem(String name) {
        String typed = Normalizer.normalize(
                name.substring(name.startsWith("#") ? 1 : 0, Math.min(name.length(), LONGEST_NAME)),
                Normalizer.Form.NFKC);
        String words = WORD_BREAK.matcher(typed).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
        return UNIT.matcher(words).replaceFirst("");
    }

    public List<String> names() {
        return names;
    }

    /** How many of the axes have a column with a usual name. */
    public int usualAxes() {
        return (int) axes.stream().filter(axis -> !axis.isEmpty()).count();
    }

    /** Whether a column's name says that it holds longitude or latitude. */
    public boolean isAngle(int column) {
        return stems.get(column).matches("(.* )?" + PLACE + "?(lon|lng|long|longitude?|lat|latitude?)( .*)?");
    }

    /** Whether a column's name suggests both coordinates in one field. */
    boolean mayHoldPair(int column) {
        return PAIR.matcher(stems.get(column)).matches();
    }

    /** The one column of some that could each hold the whole position. */
    OptionalInt onlyPosition(List<Integer> found) {
        return only(found, "be the position", HOW_TO_NAME_POSITION);
    }

    /** The column with a name, spelt exactly so or else in any letter case. */
    OptionalInt lookUp(String name) {
        List<Integer> found =
                indices().filter(i -> names.get(i).equals(name)).boxed().toList();
        if (found.isEmpty()) {
            found = indices()
                    .filter(i -> names.get(i).strip().equalsIgnoreCase(name.strip())
                            || names.get(i).replaceFirst("^#\\s*", "").equalsIgnoreCase(name))
                    .boxed()
                    .toList();
        }
        return only(found, "be " + Words.quote(name), "rename one, or give its number");
    }

    /** The column that the user chose, by its name or by its number from 1. */
    public int named(String name) {
        OptionalInt found = lookUp(name);
        if (found.isPresent()) {
            return found.getAsInt();
        }
        int number = name.matches("\\d{1,9}") ? Integer.parseInt(name) : 0;
        if (number >= 1 && number <= names.size()) {
            return number - 1;
        }
        List<String> known = names.stream().filter(other -> !other.isEmpty()).toList();
        throw file.fault("has no column or property " + Words.quote(name)
                + (known.isEmpty()
                        ? "; add a header, or give a column's number"
                        : Words.suggestion(name, known) + " It has " + Words.list(known)));
    }

    /**
     * The columns with the usual names of coordinates, in the order of the axes.
     *
     * @param dimension the domain's, if that is known
     */
    public List<Integer> position(@Nullable Integer dimension) {
        List<Integer> position = new ArrayList<>();
        for (int axis = 0; axis < AXES.size() && position.size() == axis; axis++) {
            only(axes.get(axis), "be the " + "xyz".charAt(axis) + " coordinate", HOW_TO_NAME_POSITION)
                    .ifPresent(position::add);
        }
        if (position.isEmpty() || position.size() < usualAxes() || (position.size() == 1 && isAngle(position.get(0)))) {
            throw file.fault("has no columns named x and y, or lon and lat: it has " + Words.list(names) + "; "
                    + HOW_TO_NAME_POSITION);
        }
        int wanted = dimension != null ? dimension : isAngle(position.get(0)) ? 2 : position.size();
        if (wanted == 4 && position.size() == 3) {
            lookUp("w").ifPresent(position::add);
        }
        if (wanted > position.size()) {
            throw file.fault("has coordinates for " + position.size() + " of the domain's " + wanted + " axes: it has "
                    + Words.list(names) + "; " + HOW_TO_NAME_POSITION);
        }
        return wanted == 2 ? position.subList(0, 2) : position;
    }

    /** The column with a usual name of a mass. */
    public OptionalInt mass() {
        return only(
                matching(MASS),
                "be the mass",
                "choose with --mass-column NAME (for a density, --density-mass), or with \"mass\": \"NAME\" beside \"file\"");
    }

    /** The names that only mention a mass, such as max_capacity. */
    public List<String> nearlyMasses() {
        return indices()
                .filter(i -> Pattern.compile(" ").splitAsStream(stems.get(i)).anyMatch(MASS::contains))
                .mapToObj(names::get)
                .toList();
    }

    /** The columns that may hold ids, best first. */
    public List<Integer> ids() {
        List<Integer> ids = new ArrayList<>(matching(Set.of("id")));
        ids.addAll(matching(Set.of("name")));
        return ids;
    }

    /** A column as a message names it. */
    public String describe(int column) {
        return names.get(column).isEmpty() ? "column " + (column + 1) : Words.quote(names.get(column));
    }

    private List<Integer> matching(Set<String> usual) {
        return indices().filter(i -> usual.contains(stems.get(i))).boxed().toList();
    }

    private OptionalInt only(List<Integer> found, String role, String fix) {
        if (found.size() > 1) {
            throw file.fault("is ambiguous: each of "
                    + Words.list(found.stream().map(names::get).toList()) + " could " + role + "; " + fix);
        }
        return found.stream().mapToInt(Integer::intValue).findFirst();
    }

    private IntStream indices() {
        return IntStream.range(0, names.size());
    }
}
