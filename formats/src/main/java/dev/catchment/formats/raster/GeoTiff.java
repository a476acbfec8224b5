package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;

@SuppressWarnings({"DoNotCallSuggester", "UnusedVariable"})
final class GeoTiff {
    private GeoTiff() {}

    static RasterFile read(InputFile file, RasterOptions options) {
        throw file.fault("is a GeoTiff, which is not read yet");
    }
}
