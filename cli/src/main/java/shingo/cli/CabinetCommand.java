package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.roadside.cabinet.CabinetEmulator;
import shingo.roadside.cabinet.RingPlan;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.settings.PhaseFile;
import shingo.roadside.udp.UdpPort;

/** {@code shingo cabinet} serves an emulated NTCIP cabinet. */
@CommandLine.Command(
    name = "cabinet",
    description = "Emulate a dual-ring signal cabinet that serves NTCIP 1202 over SNMP.",
    footer = "  shingo cabinet --listen 127.0.0.1:1161")
final class CabinetCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Option(names = "--listen", paramLabel = "HOST:PORT", description = "(127.0.0.1:1161)")
  String listen = "127.0.0.1:1161";

  @Option(
      names = "--phases",
      paramLabel = "FILE",
      description =
          "Take the stages and SNMP settings from a phase file (8 phases, community public).")
  @Nullable Path phases;

  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      description = "Lose this share of the requests, and of the answers (0).")
  double loss;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses which are lost (1).")
  long seed = 1;

  @Mixin Lifetime lifetime = new Lifetime();

  @Override
  public Integer call() throws IOException, InterruptedException {
    PhaseFile file = phases == null ? null : new PhaseFile(phases);
    List<Integer> stages = file == null ? List.of() : file.stages();
    RingPlan plan =
        (stages.isEmpty() ? RingPlan.standard() : RingPlan.of(stages))
            .withOverlaps(file == null ? Map.of() : file.overlaps());
    if (!(loss >= 0 && loss <= 1)) {
      throw new BadInputException("--loss is " + loss + ". Give a share from 0 to 1.");
    }
    var random = new SplittableRandom(seed);
    SnmpAccess access = file == null ? SnmpAccess.PUBLIC : file.access();
    return lifetime.serve(
        () -> {
          try (AscServer server = serve(plan, listen, access)) {
            server.loseDatagrams(() -> random.nextDouble() < loss);
            new TimedLog(requireNonNull(command).commandLine().getErr())
                .accept("The cabinet emulator listens on " + UdpPort.text(server.address()) + ".");
            lifetime.await();
          }
        });
  }

  static AscServer serve(RingPlan plan, String listen, SnmpAccess access) {
    InetSocketAddress address = Addresses.local("--listen", listen);
    try {
      return CabinetEmulator.serve(plan, address, access);
    } catch (IOException e) {
      throw BadInputException.cannotListen(address, e);
    }
  }
}
