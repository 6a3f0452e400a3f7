/** What vehicles emit, and what a stop costs in those terms. */
@NullMarked
package shingo.road.emission;

import org.jspecify.annotations.NullMarked;
