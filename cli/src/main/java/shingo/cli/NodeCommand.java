package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.cluster.LocalCluster;
import shingo.cluster.Node;
import shingo.cluster.NodeSettings;

/** {@code shingo node} runs one member of a cluster. */
@CommandLine.Command(
    name = "node",
    description = {
      "Be one member of a cluster, and host agents for `run --join`.",
      "Each flag but --memory is also a setting of the file, and a variable such as SHINGO_HTTP_PORT."
    },
    footer = "  shingo node --host unit2 --tls certs/unit2 --seeds unit1:25520,unit2:25520")
final class NodeCommand implements Runnable {
  /** What a local cluster runs for each of its nodes, which may start these programs. */
  static List<String> asChild(List<String> allowed, @Nullable Path memory) {
    return Stream.of(
            Stream.of(Main.class.getName(), "node", "--child"),
            allowed.stream().map(program -> "--allow-exec=" + program),
            Stream.ofNullable(memory).map(folder -> "--memory=" + folder.toAbsolutePath()))
        .flatMap(words -> words)
        .toList();
  }

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Option(names = "--config", paramLabel = "FILE", description = "A file of these settings.")
  @Nullable Path config;

  @Option(
      names = "--seeds",
      split = ",",
      paramLabel = "HOST:PORT",
      description = "Nodes to join. The first founds the cluster (none: this one does).")
  @Nullable List<String> seeds;

  @Mixin ListenOptions listen = new ListenOptions();

  @Option(
      names = "--http-host",
      paramLabel = "HOST",
      description = "Where /health and /metrics listen (127.0.0.1).")
  @Nullable String httpHost;

  @Option(names = "--http-port", paramLabel = "N", description = "Their port (9520).")
  @Nullable String httpPort;

  @Option(
      names = "--allow-exec",
      paramLabel = "COMMAND",
      description =
          "Let runs start exactly this command as a controller. Repeat it for more (none).")
  @Nullable List<String> allowed;

  @Mixin MemoryOption memory = new MemoryOption();

  @Option(names = "--child", hidden = true)
  boolean child;

  @Override
  public void run() {
    NodeSettings settings =
        NodeSettings.read(
            config,
            System.getenv(),
            listen
                .flags()
                .add("--seeds", "seeds", seeds)
                .add("--http-host", "http-host", httpHost)
                .add("--http-port", "http-port", httpPort)
                .add("--allow-exec", "allow-exec", allowed)
                .list());
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    try (var node =
        new Node(
            settings, child, memory.open(warning -> err.println("shingo: warning: " + warning)))) {
      if (child) {
        var leash = new Thread(() -> serve(node, out), "leash");
        leash.setDaemon(true);
        leash.start();
      } else {
        out.println("Node " + node.address() + ". Health: http://" + node.http() + "/health");
        node.join(settings.seeds());
      }
      node.awaitEnd();
    }
  }

  /** The other nodes end at the same moment, so there is nobody to take leave of. */
  private static void serve(Node node, PrintWriter out) {
    try {
      LocalCluster.serve(node, System.in, out);
      Runtime.getRuntime().halt(Main.DONE);
    } catch (IOException e) {
      Runtime.getRuntime().halt(Main.FAILED);
    }
  }
}
