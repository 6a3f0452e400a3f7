/**
 * Verifies the IEEE 1609.2 signatures of vehicles' messages, and makes a test authority whose
 * vehicles sign theirs. Bouncy Castle does the encoding and the mathematics.
 */
@NullMarked
package shingo.roadside.trust;

import org.jspecify.annotations.NullMarked;
