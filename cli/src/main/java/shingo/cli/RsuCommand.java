package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.files.memory.AgentMemory;
import shingo.proto.roadside.RecordedEvent;
import shingo.report.http.PageServer;
import shingo.report.live.LiveView;
import shingo.roadside.RecordedMemory;
import shingo.roadside.RecordingWriter;
import shingo.roadside.RoadsideUnit;
import shingo.roadside.UnitClock;
import shingo.roadside.UnitConfig;
import shingo.roadside.UnitConnections;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.status.UnitReports;
import shingo.roadside.udp.UdpPort;

/** {@code shingo rsu} runs one roadside unit. */
@CommandLine.Command(
    name = "rsu",
    description = {
      "Run one junction as a roadside unit, on the wall clock.",
      "It is a prototype, and not a certified safety device."
    },
    footer = {
      "  shingo rsu grid:1x1 --format protobuf --send 127.0.0.1:4736 --live",
      "  shingo rsu --config units/r0c0.unit.conf"
    })
final class RsuCommand implements Callable<Integer> {
  /** The clock of a unit that a bench has started. */
  private enum ClockMode {
    WALL_CLOCK,
    REAL_TIME,
    LOCKSTEP
  }

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Take the scenario and any flags from this file. Flags given here override it.")
  @Nullable Path config;

  @Mixin UnitOptions unitConfig = new UnitOptions();

  @Mixin MapIdentityOptions map = new MapIdentityOptions();

  @Mixin ConnectionOptions connections = new ConnectionOptions();
  @Mixin CabinetOptions cabinet = new CabinetOptions();

  @Option(
      names = "--record",
      paramLabel = "PATH",
      description = "Record what it hears, in this new file or in this folder.")
  @Nullable Path record;

  @Mixin MemoryOption memory = new MemoryOption();

  @Mixin UnitPages pages = new UnitPages();
  @Mixin LiveOptions live = new LiveOptions();

  @Mixin Lifetime lifetime = new Lifetime();

  @Option(names = "--json", description = "At the end, print its counts as one JSON object.")
  boolean json;

  @Option(names = "--child", hidden = true)
  boolean child;

  @Option(names = "--bench", hidden = true)
  @Nullable String bench;

  @Option(names = "--bench-start", hidden = true)
  long benchStartMs;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (config == null) {
      return serve();
    }
    var file = new FlagFile(config);
    file.fill(requireNonNull(command));
    unitConfig.scenario = unitConfig.scenario.isEmpty() ? file.scenario() : unitConfig.scenario;
    try {
      return serve();
    } catch (BadInputException e) {
      throw file.located(e);
    }
  }

  private int serve() throws IOException, InterruptedException {
    MapIdentity identity = map.identity(unitConfig.stages != null);
    UnitConfig read =
        cabinet.cabinet == null ? unitConfig.load(identity) : unitConfig.loadForCabinet(identity);
    var log = new TimedLog(requireNonNull(command).commandLine().getErr());
    AgentMemory folder = memory.open(warning -> log.accept("Warning: " + warning));
    Map<String, double[]> recalled =
        memory.folder == null || record == null ? null : folder.load(read.junction().name());
    UnitConfig loaded = read.with(recalled == null ? folder : new RecordedMemory(recalled, folder));
    var start =
        new RecordedEvent.Start(
            unitConfig.arguments(read.junction()),
            read.junction().digest(),
            Version.number(),
            recalled);
    return lifetime.serve(
        () -> {
          try (CabinetOptions connected = cabinet) {
            Junction junction = loaded.junction();
            run(
                loaded,
                connections.connections(
                    junction.site(),
                    connected.open(loaded, connections.patienceMs()),
                    connected.shadows(),
                    unitConfig.agent.priority),
                start,
                log);
          }
        });
  }

  @SuppressWarnings("try")
  private void run(
      UnitConfig loaded, UnitConnections wired, RecordedEvent.Start start, TimedLog log)
      throws InterruptedException {
    CommandLine line = requireNonNull(command).commandLine();
    InetSocketAddress http = pages.address();
    Junction junction = loaded.junction();

    var unit =
        new RoadsideUnit(
            loaded,
            wired,
            clock(),
            () -> Optional.ofNullable(record).map(place -> new RecordingWriter(place, start, log)),
            log);
    try (unit;
        PageServer server = http == null ? null : UnitPages.serve(http, junction, unit, log);
        LiveView view =
            live.open(
                port ->
                    LiveView.ofUnit(
                        loaded.junction().name(),
                        loaded.junction().site(),
                        loaded.controller(),
                        port),
                line.getErr())) {
      if (view != null) {
        unit.watch(new UnitFrames(junction.site(), view));
      }
      log.accept(
          "The unit of signal "
              + junction.name()
              + " listens on "
              + UdpPort.text(unit.address())
              + ".");
      lifetime.await();
    }
    JsonNode counts = UnitReports.of(junction.name(), unit);
    line.getOut().print(json ? counts + "\n" : UnitReports.text(counts));
    line.getOut().flush();
  }

  private UnitClock clock() {
    if (child || bench != null) {
      lifetime.followParent();
    }
    if (bench == null) {
      return UnitClock.wallClock();
    }
    return switch (FlagChecks.choice("--bench", bench, ClockMode.values())) {
      case WALL_CLOCK -> UnitClock.wallClock();
      case REAL_TIME -> UnitClock.benchRealTime(benchStartMs);
      case LOCKSTEP -> UnitClock.benchLockstep(benchStartMs);
    };
  }
}
