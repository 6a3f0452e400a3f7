/**
 * The controller {@code wish}. Each head wishes for green or for red, the stages are ranked by the
 * wishes that they meet, and the best few are simulated with the model in {@code prediction}.
 *
 * <p>The source is Shirahata, Toriumi and Oguchi, "交差点における無駄青時間に着目した信号制御手法の提案" (a signal control
 * method that focuses on wasted green time). The paper leaves the wish function open, and {@link
 * shingo.agent.wish.Wishes} gives ours.
 */
@NullMarked
package shingo.agent.wish;

import org.jspecify.annotations.NullMarked;
