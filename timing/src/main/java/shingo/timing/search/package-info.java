/**
 * Searches a common cycle, splits, offsets and the order of turns, on the agents' queue model.
 *
 * <p>For each cycle, every signal is first timed by itself, and a light one may run two cycles in
 * one. The offsets are then set for all signals at once. For the best cycles, each signal is fitted
 * to its platoons in turn. The model knows no spillback, so a few plans with different cycles are
 * run once in the simulator, and the one with the least product of CO2 and delay wins.
 */
@NullMarked
package shingo.timing.search;

import org.jspecify.annotations.NullMarked;
