/**
 * The counters of a roadside unit, such as the messages that it has heard and refused. Its threads
 * add to them, and its log and status report read them.
 */
@NullMarked
package shingo.roadside.counters;

import org.jspecify.annotations.NullMarked;
