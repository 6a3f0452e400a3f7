/**
 * The experiments behind {@code shingo reproduce}. Each {@code *Paper} class runs the experiments
 * of one published paper, and gives our findings beside the published ones.
 */
@NullMarked
package shingo.studies.papers;

import org.jspecify.annotations.NullMarked;
