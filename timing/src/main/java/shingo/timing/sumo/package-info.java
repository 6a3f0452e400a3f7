/**
 * Builds a SUMO scenario with netconvert, and keeps beside it what SUMO's files have no place for.
 */
@NullMarked
package shingo.timing.sumo;

import org.jspecify.annotations.NullMarked;
