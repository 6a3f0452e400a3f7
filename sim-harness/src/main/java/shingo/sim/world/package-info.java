/** What the harness needs of a traffic simulation. No agent sees any of it. */
@NullMarked
package shingo.sim.world;

import org.jspecify.annotations.NullMarked;
