/** One motorway lane near capacity, in the built-in world or in SUMO, and jam absorption on it. */
@NullMarked
package shingo.studies.jam.motorway;

import org.jspecify.annotations.NullMarked;
