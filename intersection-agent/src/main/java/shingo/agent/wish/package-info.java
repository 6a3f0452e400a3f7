/** The {@code wish} controller: it scores the feasible stages by what each head wishes for. */
@NullMarked
package shingo.agent.wish;

import org.jspecify.annotations.NullMarked;
