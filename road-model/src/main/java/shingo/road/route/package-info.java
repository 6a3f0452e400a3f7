/** Ways through a map, from road to road. */
@NullMarked
package shingo.road.route;

import org.jspecify.annotations.NullMarked;
