/**
 * What an engineer takes home: ring diagrams, timing sheets, time-space diagrams and volume checks.
 */
@NullMarked
package shingo.timing.sheet;

import org.jspecify.annotations.NullMarked;
