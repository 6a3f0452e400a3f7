package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shingo.cluster.NodeSettings;

class LocalConfigurationTest {
  @Test
  void theThreeLocalNodesAreEachOthersSeedsAndShareNoPort() {
    List<NodeSettings> nodes =
        Stream.of("node1.conf", "node2.conf", "node3.conf")
            .map(name -> NodeSettings.read(Path.of("local", name), Map.of(), List.of()))
            .toList();
    assertThat(nodes)
        .extracting(NodeSettings::seeds)
        .containsOnly(nodes.stream().map(NodeSettings::address).toList());
    assertThat(nodes.stream().flatMap(node -> Stream.of(node.address(), node.http())))
        .doesNotHaveDuplicates();
  }
}
