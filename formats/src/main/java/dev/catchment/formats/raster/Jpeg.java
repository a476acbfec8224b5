package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;

@SuppressWarnings({"DoNotCallSuggester", "UnusedVariable"})
final class Jpeg {
    private Jpeg() {}

    static RasterFile read(InputFile file, RasterOptions options) {
        throw file.fault("is a Jpeg, which is not read yet");
    }
}
