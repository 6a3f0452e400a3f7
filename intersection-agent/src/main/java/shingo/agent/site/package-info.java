/**
 * What an agent is given when it starts: its signal's layout and its settings.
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
