/** What the command shows and writes: progress, summaries and result folders. */
@NullMarked
package dev.catchment.cli.report;

import org.jspecify.annotations.NullMarked;
