/**
 * Jam absorption on one motorway lane. It estimates trajectories from detectors and probes, detects
 * shock waves, and picks one car to slow down. Like an intersection's agent, it sees only messages.
 *
 * <p>The source is Shinkai et al., "交通流変分理論の活用を通じた全体最適な速度制御による渋滞発生抑制施策の検討" (preventing congestion
 * by speed control based on variational theory). The paper only predicts the effect of control. The
 * package {@code motorway} also applies it to simulated traffic.
 *
 * <p>Control is applied only if it is predicted to give less time at or below 40 km/h and no more
 * hard braking, both for the recorded inflow and for an inflow at capacity.
 */
@NullMarked
package shingo.studies.jam;

import org.jspecify.annotations.NullMarked;
