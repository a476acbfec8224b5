/** The tree of bisections behind a level that covers the whole domain, and the walks down it. Not API. */
@NullMarked
package dev.catchment.solver.tree;

import org.jspecify.annotations.NullMarked;
