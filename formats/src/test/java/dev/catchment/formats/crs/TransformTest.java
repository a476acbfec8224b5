package dev.catchment.formats.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The expected coordinates are those of PROJ 9.1. */
class TransformTest {
    private static final String WGS84 =
            "GEOGCS[\"GCS_WGS_1984\",DATUM[\"%s\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

    private static Crs crs(String text) {
        return Crs.read(text).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EPSG:32633                      | 13.5   | 48.3  | 388758.4523  | 5350732.1868
            urn:ogc:def:crs:EPSG::32756     | 151.2  | -33.9 | 333568.9410  | 6247473.3368
            epsg:3035                       | -3.7   | 40.4  | 3159401.6966 | 2027957.6324
            3857                            | 24.9   | 60.2  | 2771855.3208 | 8444400.9298
            ESRI:54009                      | 100.5  | 13.8  | 9891887.7833 | 1699967.3918
            EPSG:2263                       | -73.98 | 40.75 | 989791.4573  | 212522.5192
            EPSG:2154                       | 2.35   | 48.86 | 652310.7180  | 6862414.6368
            EPSG:5070                       | -105   | 39.7  | -763644.5719 | 1889548.3827
            EPSG:3031                       | 166.7  | -77.8 | 306055.5144  | -1294705.9368
            EPSG:6933                       | 36.8   | -1.3  | 3550695.1132 | -165831.4269
            EPSG:27700                      | -1.5   | 52.4  | 434116.3770  | 278115.9235
            +proj=omerc +lat_0=4 +lonc=115 +alpha=53.3 +gamma=53.1 | 115 | 4.5 | -192.6663 | 55290.3030
            EPSG:3375                       | 102    | 4     | 445072.3333  | 442508.8986
            EPSG:2056                       | 7.45   | 46.95 | 2600865.3846 | 1199879.6808
            EPSG:28992                      | 4.9    | 52.37 | 121819.3652  | 487013.7615
            +proj=merc +lat_ts=45           | 10     | 50    | 788468.3509  | 4542655.6701
            +proj=tmerc +lon_0=9 +a=6378137 +rf=298.257223563 +units=km | 10 | 50 | 71.6951 | 5541.3263
            """)
    void agreesWithProjToAMetre(String system, double longitude, double latitude, double x, double y) {
        Crs crs = crs(system);
        Coordinate there = Transform.between(Crs.WGS84, crs).apply(longitude, latitude);
        Coordinate back = Transform.between(crs, Crs.WGS84).apply(x, y);

        assertThat(there.distance(new Coordinate(x, y)) * crs.metres()).isLessThan(1);
        assertThat(back.distance(new Coordinate(longitude, latitude)) * 111_000).isLessThan(1);
    }

    @Test
    void esrisTextInFeetIsFoundItsCode() {
        Crs longIsland = crs("""
                PROJCS["NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet",GEOGCS["GCS_North_American_1983",
                DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],
                UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],
                PARAMETER["False_Easting",984250.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-74.0],
                PARAMETER["Standard_Parallel_1",40.66666666666666],PARAMETER["Standard_Parallel_2",41.03333333333333],
                PARAMETER["Latitude_Of_Origin",40.16666666666666],UNIT["Foot_US",0.3048006096012192]]""");

        assertThat(longIsland.text()).isEqualTo("EPSG:2263");
        assertThat(longIsland.lengthUnit()).contains("US ft");
    }

    @Test
    void onlyAShiftBetweenDatumsIsApproximate() {
        assertThat(Transform.between(Crs.WGS84, crs("EPSG:27700")).approximation("f"))
                .isPresent();
        assertThat(Transform.between(crs("EPSG:4277"), crs("EPSG:27700")).approximation("f"))
                .isEmpty();
        assertThat(Transform.between(Crs.WGS84, crs("EPSG:25832")).approximation("f"))
                .isEmpty();
    }

    @Test
    void anUnnamedDatumIsAssumedAndAnUnknownOneRefused() {
        Crs unnamed = crs(WGS84.formatted("D_unknown"));
        Crs unknown = crs(WGS84.formatted("D_Atlantis_1900").replace("GCS_WGS_1984", "Atlantis"));

        assertThat(unnamed.coincidesWith(Crs.WGS84)).isTrue();
        assertThat(unnamed.assumption("f")).isPresent();
        assertThat(crs(WGS84.formatted("D_WGS_1984")).assumption("f")).isEmpty();
        assertThat(unknown.whyUnusable().orElseThrow()).contains("D_Atlantis_1900");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EPSG:8857                       | EPSG:8857 cannot be handled
            EPSG:5880                       | the projection "poly"
            EPSG:5513                       | south and west
            +proj=utm +zone=33 +ellps=intl  | the shift from an unnamed datum
            +proj=utm +zone=33 +units=cubit | "cubit"
            +proj=utm +zone=33 +axis=wsu    | +axis
            PROJCS["cut off",GEOGCS[        | not a code
            """)
    void whatCannotBeHandledIsNamed(String system, String message) {
        assertThatThrownBy(() -> Transform.between(Crs.WGS84, crs(system))).hasMessageContaining(message);
    }

    @Test
    void aPointBeyondTheEdgeOfTheWorldHasNoPlace() {
        assertThat(Transform.between(crs("ESRI:54009"), Crs.WGS84).apply(1.7e7, 8e6))
                .isNull();
    }

    @Test
    void polygonsAreCutAtAMapsSeamAndKeepTheirArea() {
        Geometry box = Polygons.FACTORY.toGeometry(new Envelope(-40, -20, 0, 30));
        Geometry moved = Transform.between(Crs.WGS84, crs("+proj=moll +lon_0=150 +datum=WGS84"))
                .apply(box);

        assertThat(moved.getNumGeometries()).isEqualTo(2);
        // Mollweide's map keeps the areas of a sphere with the equator's radius, and sin 30° is a half.
        assertThat(moved.getArea()).isCloseTo(6_378_137.0 * 6_378_137 * Math.toRadians(20) / 2, withinPercentage(1e-3));
    }
}
