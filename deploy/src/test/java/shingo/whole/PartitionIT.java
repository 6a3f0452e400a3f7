package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.whole.Network.address;
import static shingo.whole.Processes.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.cluster.tls.CertificateAuthority;
import shingo.whole.Processes.Started;

/**
 * Three nodes and a run, each on a host of its own, with mutual TLS. The run reaches both sides of
 * the partition, so both could give orders to its lights.
 *
 * <pre>
 *          run (0)
 *        /    |    \
 *      1 ---- 2  ¦  3
 * </pre>
 */
class PartitionIT {
  @TempDir Path folder;

  private static String listening(int host) {
    return " --host " + address(host) + " --tls " + address(host);
  }

  @Test
  void theMinorityStopsItsJunctionsMoveAndEveryLightStaysSafe() throws IOException {
    try (var processes = new Processes(folder)) {
      var network = new Network(processes, 4);
      CertificateAuthority.issue(folder, IntStream.range(0, 4).mapToObj(Network::address).toList());
      String seed = address(1) + ":25520";
      List<Started> nodes = new ArrayList<>();
      for (int host = 1; host <= 3; host++) {
        nodes.add(processes.shingo(network.on(host), "node --seeds " + seed + listening(host)));
      }
      for (int host : List.of(1, 2, 3)) {
        patiently().until(() -> network.page(host, "/health").startsWith("HTTP/1.1 200"));
      }
      Started run =
          processes.shingo(
              network.on(0),
              "run grid:2x3 --duration 300 --flow 300 --json --join " + seed + listening(0));
      patiently()
          .until(() -> Processes.metric(network.page(3, "/metrics"), "shingo_ticks_total") > 20);
      List<String> cutOff = Processes.signals(network.page(3, "/health"));

      network.cut(3, 1, 2);

      assertThat(nodes.get(2).status()).isEqualTo(1);
      assertThat(nodes.get(2).err()).contains("lost touch with most of its cluster");
      JsonNode result = run.json();
      Processes.assertRecovered(result, address(3) + ":25520", cutOff);
      assertThat(result.get("outages")).as("the majority keeps its agents").hasSize(cutOff.size());
      double starts = 0;
      for (int host : List.of(1, 2)) {
        starts += Processes.metric(network.page(host, "/metrics"), "shingo_agent_starts_total");
      }
      assertThat(starts).as("one agent for each junction").isEqualTo(6);
    }
  }
}
