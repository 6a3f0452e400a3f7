/**
 * The default controller, {@code cop}. It searches a rolling horizon for the sequence of stages
 * that costs least under the model in {@code prediction}, and requests the first stage.
 *
 * <p>It keeps the cost, the decision order and the forecasts of Togashi, Umedu and Higashino,
 * "都市街路における排気ガス量の削減を目的とする車車間通信を想定したリアルタイム信号制御手法の提案" (real-time signal control with
 * vehicle-to-vehicle communication, to cut urban emissions). It departs from that paper, which
 * {@code cycle} implements as published, by having no cycle and no fixed order of stages.
 *
 * <p>The dynamic program keeps one label for each second and stage, which holds every lane's queue.
 * Labels are ranked by the cost so far, plus an estimate for serving everybody who is left. To end
 * the green of a queue that reaches beyond hearing costs extra, because in saturation the time that
 * is lost in a change is never made up. A congested junction searches by the cycle instead, since
 * so short a horizon lets a ring of roads lock.
 *
 * <p>Further stages are used only while everybody is taken to have a radio, or they would strand
 * turns that are not heard. An actuated own plan is priced as a well-timed cycle that answers to
 * detectors, and not by its nominal greens.
 *
 * <p>A signal plans in every second while it is congested, or knows of a vehicle that has priority
 * or follows advice. Otherwise, where every vehicle is heard, a decision may stand for some
 * seconds.
 */
@NullMarked
package shingo.agent.planning;

import org.jspecify.annotations.NullMarked;
