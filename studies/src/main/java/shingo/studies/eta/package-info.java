/**
 * The base stations behind {@code shingo eta}. They store what probe vehicles report from each
 * signal, fit a cycle to it, and predict a trip's arrival time. The vehicles' side is in {@code
 * shingo.vehicle}.
 *
 * <p>The source is Gomi, Yanagida, Ogawa and Shigeno, "高度交通システムにおける信号の変化を考慮した到着時間予測システム" (arrival
 * time prediction that allows for signal changes). Its predictor keeps only the latest cycle and
 * green, and ignores queues. It is given beside ours, which fits all recent passages and models the
 * queue.
 */
@NullMarked
package shingo.studies.eta;

import org.jspecify.annotations.NullMarked;
