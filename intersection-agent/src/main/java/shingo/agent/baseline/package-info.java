/**
 * The classic controllers that {@code cop} is compared with. They get the same messages, guard and
 * limits as it does, and so work from beacons where their published forms use detectors.
 *
 * <p>The sources are Webster, "Traffic Signal Settings", Road Research Technical Paper 39 (1958),
 * and Varaiya, "Max pressure control of a network of signalized intersections", Transportation
 * Research Part C 36 (2013).
 */
@NullMarked
package shingo.agent.baseline;

import org.jspecify.annotations.NullMarked;
