/** The messages of driving.proto: for arrival times, and for jam absorption. */
@NullMarked
package shingo.proto.driving;

import org.jspecify.annotations.NullMarked;
