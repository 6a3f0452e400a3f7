/** Routes for a scenario's demand: by distance, by user equilibrium, and by GreenDrive. */
@NullMarked
package shingo.studies.routing;

import org.jspecify.annotations.NullMarked;
