/**
 * Formats what a unit, a replay and the message decoder print, as JSON and as text. Scripts rely on
 * the JSON keys.
 */
@NullMarked
package shingo.roadside.status;

import org.jspecify.annotations.NullMarked;
