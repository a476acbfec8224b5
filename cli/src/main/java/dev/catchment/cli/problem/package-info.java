/** Problems as the command line gives them: files, and the flags that override them. */
@NullMarked
package dev.catchment.cli.problem;

import org.jspecify.annotations.NullMarked;
