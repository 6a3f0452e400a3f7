/**
 * What the harness and its agents say to each other in lockstep. The schema, {@code
 * shingo/v1/cluster.proto}, documents each field.
 */
@NullMarked
package shingo.proto.cluster;

import org.jspecify.annotations.NullMarked;
