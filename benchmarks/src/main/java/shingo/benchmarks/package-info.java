/**
 * Measures speed and memory, with JMH for the parts and with whole runs for scale. It is not part
 * of the release. docs/performance.md has the commands and the results.
 */
@NullMarked
package shingo.benchmarks;

import org.jspecify.annotations.NullMarked;
