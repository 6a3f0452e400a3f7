package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.cluster.HostPort;
import shingo.cluster.tls.CertificateAuthority;
import shingo.files.input.BadInputException;
import shingo.report.OutputFolder;
import shingo.roadside.trust.TestAuthority;

/** {@code shingo certs} makes the TLS certificates of a cluster, or those of test vehicles. */
@CommandLine.Command(
    name = "certs",
    description = {
      "Make a cluster's certificates: a folder for each host, to give to --tls.",
      "With --v2x, make a test authority for vehicles, to give to `rsu --trust`."
    },
    footer = {"  shingo certs unit1 unit2 desk --to certs", "  shingo certs --v2x --to trust"})
final class CertsCommand implements Runnable {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Parameters(
      arity = "0..*",
      paramLabel = "HOST",
      description = "The --host of each node, and of each machine that makes runs.")
  List<String> hosts = new ArrayList<>();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Where they go. An authority that is there already signs them.")
  Path to = Path.of("");

  @Option(
      names = "--v2x",
      description = "Make IEEE 1609.2 certificates for tests, and name no HOST.")
  boolean v2x;

  @Override
  public void run() {
    if (v2x != hosts.isEmpty()) {
      throw new BadInputException(
          "give either a HOST for each node, or --v2x. See `shingo certs --help`.");
    }
    if (v2x) {
      OutputFolder.requireWritable(to);
      TestAuthority.make(to, System.currentTimeMillis())
          .forEach(requireNonNull(command).commandLine().getOut()::println);
      return;
    }
    List<String> names = new ArrayList<>();
    for (String host : hosts) {
      names.add(
          HostPort.host(host)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          host + " is not a host's name or IP address. Give no port.")));
    }
    OutputFolder.requireWritable(to);
    CertificateAuthority.issue(to, OutputOptions.distinct("HOST", names))
        .forEach(requireNonNull(command).commandLine().getOut()::println);
  }
}
