/**
 * The controllers {@code green-wave} and {@code green-swirl}: plans whose offsets follow corridors
 * and loops. Every agent computes the same cycle and offsets from the map and the operator's
 * settings alone, and fits its splits to the flows that it hears.
 *
 * <p>The source is Xu, Kawai, Shibata and Ito, "GreenSwirl：交通渋滞の緩和を目指した信号制御および経路案内方式の提案と性能評価"
 * (signal control and route guidance to ease congestion). The paper places its loops by hand, and
 * does not say how a lap is made a whole number of cycles. Here loops can be found from the map,
 * and the cycle is chosen to close them.
 *
 * <p>A wave's green lasts at least 2 s for each vehicle of its platoon, plus 4 s. Each green starts
 * one travel time after the previous signal's, with the time that is lost in a turn. What a lap
 * misses of a whole number of cycles is spread along the loop.
 */
@NullMarked
package shingo.agent.wave;

import org.jspecify.annotations.NullMarked;
