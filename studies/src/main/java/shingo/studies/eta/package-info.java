/**
 * The base stations behind {@code shingo eta}. They store what probe vehicles report from each
 * signal, fit a cycle to it, and predict a trip's arrival time. The vehicles' side is in {@code
 * shingo.vehicle}.
 *
 * <p>The source is Gomi, Yanagida, Ogawa and Shigeno, "高度交通システムにおける信号の変化を考慮した到着時間予測システム" (arrival
 * time prediction that allows for signal changes). Its predictor keeps only the latest cycle and
 * green, and ignores queues. It is given beside ours, which fits all recent passages and models the
 * queue.
 *
 * <p>The published estimates come out far too long after a cycle in which nobody stopped. Ours adds
 * the median of the delay that its cycle and queue leave unexplained, such as a wait for a gap, and
 * the time that is lost in turning and in accelerating.
 */
@NullMarked
package shingo.studies.eta;

import org.jspecify.annotations.NullMarked;
