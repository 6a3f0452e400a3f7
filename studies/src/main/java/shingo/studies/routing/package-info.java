/** Routes for a scenario's demand: by distance, by user equilibrium, and by GreenDrive. */
@NullMarked
package shingo.sim.route;

import org.jspecify.annotations.NullMarked;
