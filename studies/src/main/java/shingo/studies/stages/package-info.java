/**
 * The search behind {@code shingo stages}. It counts and lists every stage that a junction's
 * conflicts and signal heads allow, for an engineer to choose from.
 *
 * <p>The definition is that of Shirahata, Toriumi and Oguchi, "交差点における無駄青時間に着目した信号制御手法の提案" (a
 * signal control method that focuses on wasted green time). Real junctions have too many movements
 * to try every combination of lights, so this searches for cliques.
 */
@NullMarked
package shingo.studies.stages;

import org.jspecify.annotations.NullMarked;
