/** SUMO's configuration, network and additional files. */
@NullMarked
package shingo.road.sumo;

import org.jspecify.annotations.NullMarked;
