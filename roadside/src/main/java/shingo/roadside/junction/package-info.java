/**
 * Describes a unit's junction in two forms: the road map that its agent plans on, and the MAP
 * message that it broadcasts. Either form can be derived from the other.
 */
@NullMarked
package shingo.roadside.junction;

import org.jspecify.annotations.NullMarked;
