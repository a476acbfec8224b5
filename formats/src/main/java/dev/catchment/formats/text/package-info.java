/** Input files as people save them: their encodings, their tables and their numbers. */
@NullMarked
package dev.catchment.formats.text;

import org.jspecify.annotations.NullMarked;
