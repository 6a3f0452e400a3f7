/**
 * Builds the road map and the fixed signal plans of a generated grid, which the built-in world
 * runs. Rows are the main roads, and run east and west. Row 0 is the northernmost.
 */
@NullMarked
package shingo.road.grid;

import org.jspecify.annotations.NullMarked;
