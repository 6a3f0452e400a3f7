package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import shingo.cluster.ClusterReport;
import shingo.cluster.LocalCluster;
import shingo.files.input.RunFailedException;
import shingo.sim.plugin.ExecCommand;

/** {@code shingo cluster} starts several nodes on this machine. */
@CommandLine.Command(
    name = "cluster",
    description = "Start nodes on this machine, and show who holds which junctions until Ctrl-C.",
    footer = "  shingo cluster --nodes 3")
final class ClusterCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Option(names = "--nodes", paramLabel = "N", description = "How many processes (3).")
  int nodes = 3;

  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "The first node's; the others count on from it. 0 is any that are free (25520).")
  int port = 25520;

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "The same for /health and /metrics (9520).")
  int httpPort = 9520;

  @Option(
      names = "--allow-exec",
      paramLabel = "COMMAND",
      description =
          "Let runs start exactly this command as a controller. Repeat it for more (none).")
  List<String> allowed = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    allowed.forEach(ExecCommand::parse);
    var stopping = new CountDownLatch(1);
    try (var cluster =
        new LocalCluster(NodeCommand.asChild(allowed, null), nodes, port, httpPort)) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    stopping.countDown();
                    cluster.close();
                  }));
      out.println(
          "The cluster is up. Use it with `shingo run --join "
              + cluster.members().get(0).address()
              + "`, and stop it with Ctrl-C.");
      String shown = "";
      do {
        String table = ClusterReport.table(cluster.members());
        if (!table.equals(shown) && stopping.getCount() > 0) {
          out.print("\n" + table);
          out.flush();
          shown = table;
        }
        if (cluster.members().stream().noneMatch(member -> member.process().isAlive())
            && stopping.getCount() > 0) {
          throw new RunFailedException("every node has ended.");
        }
      } while (!stopping.await(1, TimeUnit.SECONDS));
    }
    return Main.DONE;
  }
}
