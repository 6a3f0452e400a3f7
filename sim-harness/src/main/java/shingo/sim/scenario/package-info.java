/**
 * The first step of a run. It turns a grid size, a settings file or a SUMO configuration into a
 * checked scenario, with its map, demand and conditions. It can also export a grid to SUMO.
 */
@NullMarked
package shingo.sim.scenario;

import org.jspecify.annotations.NullMarked;
