/**
 * What an agent is given when it starts: the layout of its signal, and the operator's settings.
 * Neither says anything about the traffic, which an agent learns only from messages.
 *
 * <ul>
 *   <li>A <i>queue</i> is a lane that ends at one of the signal's stop lines.
 *   <li>A <i>link</i> is one of the signal's own movements, numbered from 0.
 *   <li>An <i>exit</i> is a lane that a link leads onto.
 * </ul>
 */
@NullMarked
package shingo.agent.site;

import org.jspecify.annotations.NullMarked;
