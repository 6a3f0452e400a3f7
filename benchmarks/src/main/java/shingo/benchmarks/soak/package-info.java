/**
 * The soak: whole runs of the {@code shingo} command on many maps, under many conditions and fresh
 * seeds, in search of a crash, an agent's failure or an unsafe light.
 */
@NullMarked
package shingo.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
