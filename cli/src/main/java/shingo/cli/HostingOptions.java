package shingo.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.cluster.ClusterClient;
import shingo.cluster.LocalCluster;
import shingo.cluster.NodeSettings;
import shingo.files.input.BadInputException;
import shingo.sim.harness.Agents;
import shingo.sim.plugin.ExecCommand;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.PortableScenario;

/** Where a run's agents are: in this process, on nodes of its own, or on a cluster that is up. */
final class HostingOptions {
  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Start N processes here, run the agents on them, and stop them.")
  @Nullable Integer nodes;

  @Option(
      names = "--join",
      split = ",",
      arity = "0..1",
      fallbackValue = "127.0.0.1:25520",
      paramLabel = "HOST:PORT",
      description = "Run the agents on the cluster that has this node (127.0.0.1:25520).")
  @Nullable List<String> join;

  @Mixin ListenOptions listen = new ListenOptions();

  /** Whether the agents run in other processes. Refuses flags that do not go together. */
  boolean onCluster() {
    if (nodes != null && join != null) {
      throw new BadInputException("--nodes starts a cluster, and --join uses one. Leave one out.");
    }
    if (join == null && !listen.flags().list().isEmpty()) {
      throw new BadInputException(listen.flags().list().get(0).name() + " goes with --join.");
    }
    return nodes != null || join != null;
  }

  /** Makes a run on the cluster. */
  RunResult run(
      PortableScenario portable,
      String controller,
      @Nullable Path memory,
      Function<Agents.Host, RunResult> run) {
    List<String> allowed =
        controller.startsWith(ExecCommand.PREFIX) ? List.of(controller) : List.of();
    try (LocalCluster own =
            nodes == null
                ? null
                : new LocalCluster(NodeCommand.asChild(allowed, memory), nodes, 0, 0);
        var client = new ClusterClient(settings(own), portable)) {
      return run.apply(client);
    }
  }

  private NodeSettings settings(@Nullable LocalCluster own) {
    List<String> contacts =
        own == null ? join : own.members().stream().map(one -> one.address().toString()).toList();
    Flags flags =
        listen
            .flags()
            .add("--join", "seeds", contacts)
            .add("--port", "port", listen.port == null ? 0 : null);
    return NodeSettings.read(null, Map.of(), flags.list());
  }
}
