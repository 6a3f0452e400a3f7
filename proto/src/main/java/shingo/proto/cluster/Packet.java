package shingo.proto.cluster;

import java.util.List;

/** Anything that travels between the processes of a cluster. */
public sealed interface Packet permits ToAgent, FromAgent, Packet.Probe, Packet.Status {
  /** Asks a node for its status, and tells it the shards of the nodes that are ready. */
  record Probe(String replyTo, List<Integer> shards) implements Packet {}

  /**
   * The cluster as one node sees it.
   *
   * @param members those that are up
   * @param split whether it cannot reach one of them
   * @param shard its own, which differs from that of an earlier process on the same port
   * @param ready whether it can be given agents
   */
  record Status(
      String node,
      List<String> members,
      boolean split,
      int shard,
      List<Integer> memberShards,
      boolean ready)
      implements Packet {}
}
