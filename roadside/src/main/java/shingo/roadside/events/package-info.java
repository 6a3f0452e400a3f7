/**
 * The high-resolution event log of a unit, in the form that tools for automated traffic signal
 * performance measures (ATSPM) read.
 */
@NullMarked
package shingo.roadside.events;

import org.jspecify.annotations.NullMarked;
