/** Reads a problem's JSON, and the files that it names, into a problem that the solver takes. */
@NullMarked
package dev.catchment.formats.in;

import org.jspecify.annotations.NullMarked;
