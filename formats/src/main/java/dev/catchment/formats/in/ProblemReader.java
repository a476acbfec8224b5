package dev.catchment.formats.in;

/** Reads a problem's JSON and the files that it names. */
@SuppressWarnings("DoNotCallSuggester")
public final class ProblemReader {
    private ProblemReader() {}

    public static Submission read(byte[] json, FileSource files, Limits limits) {
        throw new UnsupportedOperationException();
    }
}
