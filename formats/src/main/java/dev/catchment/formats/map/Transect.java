package dev.catchment.formats.map;

import java.util.Arrays;

/**
 * Who owns each stretch of a segment that runs along an axis.
 *
 * @param changes where the owner changes, ascending
 * @param owners one more than the changes
 */
record Transect(double[] changes, int[] owners) {
    Transect before(double place) {
        int count = changesBefore(place);
        return new Transect(Arrays.copyOf(changes, count), Arrays.copyOf(owners, count + 1));
    }

    Transect after(double place) {
        int count = changesBefore(place);
        return new Transect(
                Arrays.copyOfRange(changes, count, changes.length), Arrays.copyOfRange(owners, count, owners.length));
    }

    private int changesBefore(double place) {
        int found = Arrays.binarySearch(changes, place);
        return found < 0 ? -found - 1 : found;
    }
}
