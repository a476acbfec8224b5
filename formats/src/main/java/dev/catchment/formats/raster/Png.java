package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;

@SuppressWarnings({"DoNotCallSuggester", "UnusedVariable"})
final class Png {
    private Png() {}

    static RasterFile read(InputFile file, RasterOptions options) {
        throw file.fault("is a Png, which is not read yet");
    }
}
