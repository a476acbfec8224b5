/** Tables as people save them: delimited text, workbooks and NumPy arrays, with their headers and their numbers. */
@NullMarked
package dev.catchment.formats.table;

import org.jspecify.annotations.NullMarked;
