package shingo.proto.cluster;

import java.util.List;

/** Anything that travels between the processes of a cluster. */
public sealed interface Packet permits ToAgent, FromAgent, Packet.Probe, Packet.Status {
  /** Asks a node for its status. */
  record Probe(String replyTo) implements Packet {}

  /** The members that one node sees as up, and whether it cannot reach one of them. */
  record Status(String node, List<String> members, boolean split) implements Packet {}
}
