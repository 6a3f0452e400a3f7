/**
 * Agents on the nodes of an Akka cluster. The harness, with the world and the guards, is no member:
 * like a street, it outlives whatever happens to them.
 */
@NullMarked
package shingo.cluster;

import org.jspecify.annotations.NullMarked;
