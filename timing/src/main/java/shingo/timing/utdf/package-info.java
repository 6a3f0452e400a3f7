/**
 * Reads and writes Synchro's Universal Traffic Data Format, version 8, and reads its count sheets.
 */
@NullMarked
package shingo.timing.utdf;

import org.jspecify.annotations.NullMarked;
