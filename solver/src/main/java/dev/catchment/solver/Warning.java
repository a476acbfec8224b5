package dev.catchment.solver;

/**
 * Something that a reader of a result should know.
 *
 * @param code a fixed name for programs, such as {@code ties}
 * @param message the same for people, with what would help
 */
public record Warning(String code, String message) {}
