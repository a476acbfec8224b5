/** JMH benchmarks of the kernels that run once or more for every box. */
@NullMarked
package dev.catchment.benchmarks;

import org.jspecify.annotations.NullMarked;
