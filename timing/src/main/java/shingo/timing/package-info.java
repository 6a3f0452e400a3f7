/**
 * The two things that a signal engineer asks for: to import a town's files, and to retime its fixed
 * plans.
 */
@NullMarked
package shingo.timing;

import org.jspecify.annotations.NullMarked;
