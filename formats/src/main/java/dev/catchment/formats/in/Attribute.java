package dev.catchment.formats.in;

import java.util.List;

/**
 * A column of the targets' own table that the problem does not use.
 *
 * @param numeric whether its values are numbers, spelt with a decimal point and no thousands marks
 * @param values one per target; empty where it has none
 */
public record Attribute(String name, boolean numeric, List<String> values) {}
