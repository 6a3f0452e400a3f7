/** A unit's junction, both as its agent knows it and as a MAP message, from either one. */
@NullMarked
package shingo.roadside.junction;

import org.jspecify.annotations.NullMarked;
