/**
 * The protocol between the harness and the intersection actors, in a local run and on a cluster
 * alike. The schema, {@code shingo/v1/cluster.proto}, documents each field.
 */
@NullMarked
package shingo.proto.cluster;

import org.jspecify.annotations.NullMarked;
