/**
 * The controller {@code cop-cycle}: the emission COP as published, with a fixed cycle and the
 * stages in a fixed order.
 *
 * <p>The source is Togashi, Umedu and Higashino, "都市街路における排気ガス量の削減を目的とする車車間通信を想定したリアルタイム信号制御手法の提案"
 * (real-time signal control with vehicle-to-vehicle communication, to cut urban emissions). Its
 * dynamic program is that of Sen and Head, "Controlled Optimization of Phases at an Intersection",
 * Transportation Science 31(1) (1997).
 */
@NullMarked
package shingo.agent.cycle;

import org.jspecify.annotations.NullMarked;
