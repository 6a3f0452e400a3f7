/**
 * A run survives the failure of an agent, so a test could pass over one. This package fails that
 * test, whatever it asserts itself.
 */
@NullMarked
package shingo.testing;

import org.jspecify.annotations.NullMarked;
