/** Which vehicles' requests for signal priority a unit grants, and what it answers them. */
@NullMarked
package shingo.roadside.priority;

import org.jspecify.annotations.NullMarked;
