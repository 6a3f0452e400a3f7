/** Measures of speed and memory. They are no part of the program. */
@NullMarked
package shingo.benchmarks;

import org.jspecify.annotations.NullMarked;
