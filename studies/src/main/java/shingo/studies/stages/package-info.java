/** Every stage that a junction's conflicts and lamps allow, for people to choose from. */
@NullMarked
package shingo.road.stages;

import org.jspecify.annotations.NullMarked;
