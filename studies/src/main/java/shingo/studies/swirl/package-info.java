/**
 * The experiment of section 5 of Xu et al., whom {@link shingo.studies.routing} cites: three signal
 * methods by three ways of routing, on an island in the manner of Manhattan. {@code IslandRuns}
 * makes the runs that {@code SwirlFigures} and {@code Gains} ask for.
 */
@NullMarked
package shingo.studies.swirl;

import org.jspecify.annotations.NullMarked;
