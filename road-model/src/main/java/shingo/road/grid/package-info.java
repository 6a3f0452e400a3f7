/** Generated grids. Rows are the main roads and run east and west; row 0 is the northernmost. */
@NullMarked
package shingo.road.grid;

import org.jspecify.annotations.NullMarked;
