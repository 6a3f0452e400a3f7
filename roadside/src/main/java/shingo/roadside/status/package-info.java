/** What a unit, a replay and the decoder print, as JSON and as text. */
@NullMarked
package shingo.roadside.status;

import org.jspecify.annotations.NullMarked;
