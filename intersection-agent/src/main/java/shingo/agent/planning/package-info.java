/**
 * The default controller, {@code cop}. It searches a rolling horizon for the sequence of stages
 * that costs least under the model in {@code prediction}, and requests the first stage.
 *
 * <p>It keeps the cost, the decision order and the forecasts of Togashi, Umedu and Higashino,
 * "都市街路における排気ガス量の削減を目的とする車車間通信を想定したリアルタイム信号制御手法の提案" (real-time signal control with
 * vehicle-to-vehicle communication, to cut urban emissions). It departs from that paper, which
 * {@code cycle} implements as published, by having no cycle and no fixed order of stages.
 */
@NullMarked
package shingo.agent.planning;

import org.jspecify.annotations.NullMarked;
