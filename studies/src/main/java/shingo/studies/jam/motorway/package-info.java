/**
 * The surroundings of {@code shingo jam}: a simulated motorway lane near capacity, in the built-in
 * world or in SUMO, the CSV files of a real one, and the report.
 */
@NullMarked
package shingo.studies.jam.motorway;

import org.jspecify.annotations.NullMarked;
