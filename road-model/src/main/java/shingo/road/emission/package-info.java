/**
 * Vehicle classes and their CO2 models. The built-in world measures emissions with them, and the
 * planners derive the cost of a stop from them.
 */
@NullMarked
package shingo.road.emission;

import org.jspecify.annotations.NullMarked;
