package shingo.whole;

import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static shingo.whole.Processes.patiently;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import shingo.whole.Processes.Started;

/**
 * Hosts in network namespaces of their own, joined by a bridge in host 0. Nothing leads out of
 * them, they need no root, and they vanish with their processes.
 */
final class Network {
  private static final String TOOLS = "PATH=$PATH:/usr/sbin:/sbin; ";

  private final Processes processes;
  private final List<Long> holders = new ArrayList<>();

  Network(Processes processes, int hosts) throws IOException {
    this.processes = processes;
    String trial = "unshare -Urn sh -c 'ip link add name br type bridge && nft add table ip t'";
    Started tried = processes.start(List.of("sh", "-c", TOOLS + trial));
    assumeTrue(tried.status() == 0, "this needs namespaces, iproute2 and nftables: " + tried.err());
    hold(List.of("unshare", "-Urn"));
    shell(0, "ip link add eth0 type bridge");
    for (int host = 1; host < hosts; host++) {
      hold(on(0, "unshare", "-n"));
      shell(0, "ip link add to" + host + " type veth peer name eth0 netns " + holders.get(host));
      shell(0, "ip link set to" + host + " master eth0 up");
    }
    for (int host = 0; host < hosts; host++) {
      shell(host, "ip address add " + address(host) + "/24 dev eth0");
      shell(host, "ip link set eth0 up && ip link set lo up");
    }
  }

  /** From the range that is set aside for examples. */
  static String address(int host) {
    return "192.0.2." + (10 + host);
  }

  /** Keeps a namespace open, for as long as the test's JVM keeps the pipe to it. */
  private void hold(List<String> unshare) throws IOException {
    Started holder =
        processes.start(
            Stream.concat(unshare.stream(), Stream.of("sh", "-c", "echo made; exec cat")).toList());
    patiently().until(() -> holder.out().contains("made"));
    holders.add(holder.process().pid());
  }

  /** The command that runs these words on a host. */
  List<String> on(int host, String... words) {
    return Stream.concat(
            Stream.of("nsenter", "--preserve-credentials", "-U", "-n", "-t" + holders.get(host)),
            Stream.of(words))
        .toList();
  }

  void shell(int host, String script) throws IOException {
    processes.start(on(host, "sh", "-c", TOOLS + script)).succeeded();
  }

  /** A page of the node on a host, or nothing if none listens there. */
  String page(int host, String path) throws IOException {
    String get = "exec 3<>/dev/tcp/127.0.0.1/9520 && printf 'GET %s HTTP/1.0\\r\\n\\r\\n' $0 >&3";
    Started request = processes.start(on(host, "bash", "-c", get + " && cat <&3", path));
    request.process().onExit().join();
    return request.out();
  }

  /** Drops every packet between one host and these others. */
  void cut(int host, int... others) throws IOException {
    var rules = new StringBuilder("add table ip cut;");
    for (String hook : List.of("input", "output")) {
      rules.append("add chain ip cut " + hook + " { type filter hook " + hook + " priority 0; };");
    }
    for (int other : others) {
      rules.append("add rule ip cut input ip saddr " + address(other) + " drop;");
      rules.append("add rule ip cut output ip daddr " + address(other) + " drop;");
    }
    shell(host, "nft '" + rules + "'");
  }
}
