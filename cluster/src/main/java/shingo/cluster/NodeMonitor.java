package shingo.cluster;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import shingo.proto.cluster.Packet;

/**
 * A run's failure detector, and its view of the cluster. Times are on the wall clock.
 *
 * <p>A node that is late with its answers may be dead, or only busy. The operating system knows
 * which: it refuses a connection to the port of a process that has ended, and accepts one for a
 * process that is slow. So a refusal is believed at once, and silence only after a long time.
 *
 * <p>Another process that answers on the port means a restart, and the old one's agents are lost at
 * once. Behind a proxy that accepts connections for it, a dead node looks like a slow one.
 */
final class NodeMonitor {
  /** A node that has been silent for this long has its port tried. */
  private static final long SUSPECT_MS = 500;

  private static final long SILENCE_MS = 10_000;
  private static final int MAX_NODES = 1000;

  /** One process of a node. A node that is started again on the same port has another shard. */
  record Host(String node, int shard) {
    static Host of(Packet.Status status) {
      return new Host(status.node(), status.shard());
    }
  }

  private record Heard(Packet.Status status, long atMs) {}

  private final List<String> contacts;
  private final Map<String, Heard> heard = new TreeMap<>();

  /** The shards of the members of the cluster that the run uses. */
  private List<Integer> members = List.of();

  NodeMonitor(List<String> contacts) {
    this.contacts = contacts;
  }

  void hear(Packet.Status status, long wallMs) {
    if (heard.size() < MAX_NODES || heard.containsKey(status.node())) {
      heard.put(status.node(), new Heard(status, wallMs));
      chooseCluster();
    }
  }

  void refused(Host host) {
    if (alive(host)) {
      heard.remove(host.node());
      chooseCluster();
    }
  }

  void forgetSilent(long wallMs) {
    if (heard.values().removeIf(one -> wallMs - one.atMs() > SILENCE_MS)) {
      chooseCluster();
    }
  }

  /**
   * Takes the largest cluster in sight, and of equals the present one. A node that is started again
   * may found one of its own, and agents there could not reach their neighbours.
   */
  private void chooseCluster() {
    List<Integer> before = members;
    members =
        statuses()
            .map(Packet.Status::memberShards)
            .max(
                Comparator.<List<Integer>>comparingInt(List::size)
                    .thenComparing(view -> !Collections.disjoint(view, before)))
            .orElse(List.of());
  }

  private Stream<Packet.Status> statuses() {
    return heard.values().stream().map(Heard::status);
  }

  boolean alive(Host host) {
    Heard last = heard.get(host.node());
    return last != null && last.status().shard() == host.shard();
  }

  List<Host> suspects(long wallMs) {
    return heard.values().stream()
        .filter(one -> wallMs - one.atMs() > SUSPECT_MS)
        .map(one -> Host.of(one.status()))
        .toList();
  }

  /** Those that the user named, those that answer, and those that these know of. */
  Set<String> toProbe() {
    Set<String> nodes = new TreeSet<>(contacts);
    nodes.addAll(heard.keySet());
    statuses().forEach(status -> nodes.addAll(status.members()));
    return nodes;
  }

  /** The members that answer and can be given agents, in the order of their addresses. */
  List<Host> ready() {
    return statuses()
        .filter(status -> status.ready() && members.contains(status.shard()))
        .map(Host::of)
        .toList();
  }

  /** The nodes that are up in another cluster than the run's. */
  List<Host> outsiders() {
    return statuses()
        .filter(status -> status.ready() && Collections.disjoint(status.memberShards(), members))
        .map(Host::of)
        .toList();
  }

  /** Whether every member is ready, and reaches every other. */
  boolean settled() {
    return !members.isEmpty()
        && ready().size() == members.size()
        && statuses().noneMatch(status -> status.split() && members.contains(status.shard()));
  }
}
