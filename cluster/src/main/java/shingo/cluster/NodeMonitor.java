package shingo.cluster;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import shingo.proto.cluster.Packet;

/** What a harness knows of the nodes, from their answers to its probes. Times are on the wall. */
final class NodeMonitor {
  private static final long SILENCE_MS = 3000;
  private static final int MAX_NODES = 1000;

  private record Heard(Packet.Status status, long atMs) {}

  private final List<String> contacts;
  private final Map<String, Heard> heard = new TreeMap<>();

  NodeMonitor(List<String> contacts) {
    this.contacts = contacts;
  }

  void hear(Packet.Status status, long wallMs) {
    if (heard.size() < MAX_NODES || heard.containsKey(status.node())) {
      heard.put(status.node(), new Heard(status, wallMs));
    }
  }

  void forgetSilent(long wallMs) {
    heard.values().removeIf(one -> wallMs - one.atMs() > SILENCE_MS);
  }

  boolean silent(String node) {
    return !heard.containsKey(node);
  }

  /** Those that the user named, those that answer, and those that these know of. */
  Set<String> toProbe() {
    Set<String> nodes = new TreeSet<>(contacts);
    nodes.addAll(heard.keySet());
    heard.values().forEach(one -> nodes.addAll(one.status().members()));
    return nodes;
  }

  /**
   * The members of the largest cluster in sight. A first seed that restarts while it is cut off
   * founds one of its own, and agents there could not reach their neighbours.
   */
  private List<String> members() {
    return heard.values().stream()
        .map(one -> one.status().members())
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  private Stream<Packet.Status> statuses() {
    return members().stream().map(heard::get).filter(Objects::nonNull).map(Heard::status);
  }

  /** The members that answer, and can be given agents. */
  List<String> ready() {
    return statuses()
        .filter(status -> status.members().contains(status.node()))
        .map(Packet.Status::node)
        .toList();
  }

  /** Whether every member is ready, and reaches every other. */
  boolean settled() {
    List<String> ready = ready();
    return !ready.isEmpty()
        && ready.containsAll(members())
        && statuses().noneMatch(Packet.Status::split);
  }
}
