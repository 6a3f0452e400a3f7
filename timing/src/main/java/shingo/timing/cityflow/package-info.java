/** Reads the road networks and flows of the CityFlow simulator. */
@NullMarked
package shingo.timing.cityflow;

import org.jspecify.annotations.NullMarked;
