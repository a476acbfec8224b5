package dev.catchment.solver;

/** A problem that cannot be solved as stated. The message names the field, its value and the fix. */
public final class InvalidProblemException extends IllegalArgumentException {
    /** Where the fault is. */
    private final String field;
    /** What is wrong there. */
    private final String reason;

    /**
     * Describes a fault.
     *
     * @param field where it is, such as {@code targets[2].mass}
     * @param reason the value that was found, and what to do about it
     */
    public InvalidProblemException(String field, String reason) {
        super(field + ": " + reason);
        this.field = field;
        this.reason = reason;
    }

    /** {@return where the fault is, such as <code>targets[2].mass</code>} */
    public String field() {
        return field;
    }

    /** {@return the value that was found, and what to do about it} */
    public String reason() {
        return reason;
    }
}
