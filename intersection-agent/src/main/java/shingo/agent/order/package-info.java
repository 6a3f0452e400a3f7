/** The decision order: of two neighbours, the one that sends the other more traffic plans first. */
@NullMarked
package shingo.agent.order;

import org.jspecify.annotations.NullMarked;
