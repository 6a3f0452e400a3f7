/**
 * The built-in world: a microsimulator for grids, with its state in flat arrays.
 *
 * <p>Lanes and movements are both <i>segments</i>, numbered lanes first. The vehicles on a segment
 * form a linked list, front to back. A vehicle's position is that of its front bumper.
 */
@NullMarked
package shingo.sim.micro;

import org.jspecify.annotations.NullMarked;
