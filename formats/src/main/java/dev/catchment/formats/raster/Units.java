package dev.catchment.formats.raster;

/** What a file says that its coordinates measure. */
public enum Units {
    /** Longitude and latitude. */
    DEGREES,
    /** Lengths on a map projection, nearly always metres. */
    PROJECTED,
    /** The file does not say. */
    UNKNOWN
}
