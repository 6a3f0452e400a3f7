package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.proto.roadside.RecordedEvent;
import shingo.report.live.LiveView;
import shingo.road.input.BadInputException;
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
    footer = "  shingo rsu grid:1x1 --format protobuf --send 127.0.0.1:4736 --live")
final class RsuCommand implements Callable<Integer> {
  /** The clock of a unit that a bench has started. */
  private enum ClockMode {
    WALL_CLOCK,
    REAL_TIME,
    LOCKSTEP
  }

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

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

  @Mixin LiveOptions live = new LiveOptions();

  @Mixin Lifetime lifetime = new Lifetime();

  @Option(names = "--json", description = "At the end, print its counts as one JSON object.")
  boolean json;

  @Option(names = "--bench", hidden = true)
  @Nullable String bench;

  @Option(names = "--bench-start", hidden = true)
  long benchStartMs;

  @Override
  public Integer call() throws IOException, InterruptedException {
    MapIdentity identity = map.identity(unitConfig.stages != null);
    if (memory.folder != null && record != null) {
      throw new BadInputException(
          "--memory and --record do not go together: a replay could not start from the same memory. Leave one out.");
    }
    UnitConfig read =
        cabinet.cabinet == null ? unitConfig.load(identity) : unitConfig.loadForCabinet(identity);
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    var loaded =
        new UnitConfig(
            read.junction(),
            read.settings()
                .with(memory.open(warning -> err.println("shingo: warning: " + warning))),
            read.controller());
    return lifetime.serve(
        () -> {
          try (CabinetOptions connected = cabinet) {
            Junction junction = loaded.junction();
            run(
                loaded,
                connections.connections(
                    junction.site(), connected.open(loaded), unitConfig.agent.priority));
          }
        });
  }

  private void run(UnitConfig loaded, UnitConnections wired) throws InterruptedException {
    CommandLine line = requireNonNull(command).commandLine();
    Consumer<String> log = text -> line.getErr().println(text.replaceAll("\\p{Cc}+", " "));
    Junction junction = loaded.junction();
    var start =
        new RecordedEvent.Start(
            unitConfig.arguments(junction), junction.digest(), Version.number());
    var unit =
        new RoadsideUnit(
            loaded,
            wired,
            clock(),
            () -> Optional.ofNullable(record).map(place -> new RecordingWriter(place, start, log)),
            log);
    try (unit;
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
    if (bench == null) {
      return UnitClock.wallClock();
    }
    lifetime.followParent();
    return switch (FlagChecks.choice("--bench", bench, ClockMode.values())) {
      case WALL_CLOCK -> UnitClock.wallClock();
      case REAL_TIME -> UnitClock.benchRealTime(benchStartMs);
      case LOCKSTEP -> UnitClock.benchLockstep(benchStartMs);
    };
  }
}
