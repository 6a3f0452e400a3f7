/**
 * Agrees the order in which neighbouring agents plan, at the start of a tick. Of two neighbours,
 * the one that sends the other more traffic plans first, so that the other can use its forecast.
 *
 * <p>The rule is that of the paper that {@code cycle} cites, with three changes. The paper omits
 * the "1 +" without which ranks never leave 0. Ties are broken by id, since they would otherwise
 * form cycles. The number of iterations is fixed, since no agent can see that all ranks have
 * settled.
 *
 * <p>If a neighbour sends a junction more traffic than it receives from it, that junction's rank
 * becomes the neighbour's rank plus one, up to the number of iterations.
 */
@NullMarked
package shingo.agent.order;

import org.jspecify.annotations.NullMarked;
