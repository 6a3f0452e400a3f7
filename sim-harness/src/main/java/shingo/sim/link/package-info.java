/**
 * The radio and the backhaul. A message's fate is drawn from the seed, its sender, its receiver and
 * its place in their sequence, so it does not depend on threads.
 */
@NullMarked
package shingo.sim.link;

import org.jspecify.annotations.NullMarked;
