package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.CrsException;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.crs.Transform;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Warning;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The coordinate system that a file's numbers are in.
 *
 * @param crs null if they are in the problem's own
 * @param stated whether the file or the user names it; otherwise it follows from the format or the columns
 */
public record SourceSystem(InputFile file, @Nullable Crs crs, boolean stated) {
    /**
     * Settles it: what the file says, else what the user says, else WGS 84 for what looks like degrees.
     *
     * @param own what the file says
     * @param given the user's word for it
     * @param impliesDegrees whether its format or columns are those of longitude and latitude
     * @param extent its numbers' range
     */
    public static SourceSystem of(
            InputFile file,
            Optional<Crs> own,
            @Nullable Crs given,
            boolean impliesDegrees,
            Envelope extent,
            Consumer<Warning> warnings) {
        // Swapped columns are still degrees, and are better refused as such than taken for metres.
        boolean fits = Longitudes.couldBeDegrees(extent)
                || Longitudes.couldBeDegrees(
                        new Envelope(extent.getMinY(), extent.getMaxY(), extent.getMinX(), extent.getMaxX()));
        Crs said = own.filter(crs -> fits || !crs.isGeographic())
                .filter(crs -> given == null || crs.whyUnusable().isEmpty())
                .orElse(null);
        if (said != null && given != null && !said.coincidesWith(given)) {
            warnings.accept(new Warning(
                    "crs-unused",
                    file.name() + " says that it is in " + said + ", so its \"crs\" of " + given + " is not used."));
        }
        Crs stated = said != null ? said : given;
        if (stated != null) {
            stated.assumption(file.name()).ifPresent(warnings);
        }
        return new SourceSystem(
                file, stated != null ? stated : impliesDegrees && fits ? Crs.WGS84 : null, stated != null);
    }

    public boolean isGeographic() {
        return crs != null && crs.isGeographic();
    }

    /** The way into the problem's system, unless that is unknown or the same. */
    public Optional<Transform> into(@Nullable Crs target, Consumer<Warning> warnings) {
        if (crs == null || target == null || crs.coincidesWith(target)) {
            return Optional.empty();
        }
        try {
            Transform transform = Transform.between(crs, target);
            transform.approximation(file.name()).ifPresent(warnings);
            return Optional.of(transform);
        } catch (CrsException e) {
            throw file.fault("is in " + crs + " and the problem in " + target + ", but " + e.getMessage()
                    + "; bring the files into one system with ogr2ogr or gdalwarp");
        }
    }

    /** What the summary says of a transformation. */
    public String note(@Nullable Crs target) {
        return crs == null || target == null || crs.coincidesWith(target) ? "" : "; transformed from " + crs;
    }
}
