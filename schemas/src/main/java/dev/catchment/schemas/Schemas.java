package dev.catchment.schemas;

import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.NullMarked;

/** Lets Avro make this library's classes. */
@NullMarked
public final class Schemas {
    private static final String PACKAGE = Schemas.class.getPackageName() + ".";

    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith(PACKAGE)));
    }

    private Schemas() {}

    /** Adds this library's records to the classes that Avro trusts. Avro refuses to decode any other class. */
    public static void trust() {
        // Initialising the class does it, exactly once.
    }
}
