/**
 * The experiment of section 5 of Xu et al., whom {@link shingo.studies.routing} cites: three signal
 * methods by three ways of routing, on an island in the manner of Manhattan. {@code IslandRuns}
 * makes the runs that {@code SwirlFigures} and {@code Gains} ask for.
 *
 * <p>The island has a narrowing, a park and a diagonal. Its arterials have two lanes each way, and
 * all other roads are one-way, with one lane. Trips join random roads. A vehicle that has stood for
 * 300 s at the head of a lane is moved on, as in SUMO.
 *
 * <p>GreenWave runs along the arterial avenues. The paper's map of the wave's roads is not in our
 * copy, so we take the stronger choice: waves that cross take green from each other. GreenSwirl has
 * an outer loop on the shore road, and inner loops on the arterials. Found loops are not tried
 * before they are used, unlike those of {@code waves --find}.
 *
 * <p>SUMO's {@code duaIterate.py} runs with its own defaults but for the rounds. It is slow, so
 * only the main gain uses it, and the other figures use our assignment in the built-in world.
 * GreenDrive has our quicker update, and always learns in the built-in world. The variants of
 * GreenDrive, the found loops and {@code cop} run at the highest load only.
 */
@NullMarked
package shingo.studies.swirl;

import org.jspecify.annotations.NullMarked;
