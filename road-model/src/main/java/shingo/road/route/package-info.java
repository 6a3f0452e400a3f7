/**
 * Shortest paths through a map, from road to road. They give random trips their routes, and serve
 * the studies of routing and arrival times.
 */
@NullMarked
package shingo.road.route;

import org.jspecify.annotations.NullMarked;
