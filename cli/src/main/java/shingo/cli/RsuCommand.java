package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.roadside.Mind;
import shingo.agent.roadside.Pace;
import shingo.agent.roadside.Recorder;
import shingo.agent.roadside.Unit;
import shingo.agent.roadside.Wiring;
import shingo.agent.roadside.junction.Junction;
import shingo.proto.j2735.Reference;
import shingo.proto.net.UdpPort;
import shingo.proto.roadside.Recorded;
import shingo.road.input.BadInputException;
import shingo.sim.bench.UnitReports;
import shingo.sim.live.LiveView;
import shingo.sim.live.UnitFrames;

@CommandLine.Command(
    name = "rsu",
    description = {
      "Run one junction as a roadside unit, on the wall clock.",
      "It is a prototype, and not a certified safety device."
    },
    footer = "  shingo rsu grid:1x1 --format protobuf --send 127.0.0.1:4736 --live")
final class RsuCommand implements Callable<Integer> {
  /** The clock of a unit that a bench has started. */
  private enum BenchClock {
    WALL_CLOCK,
    REAL_TIME,
    LOCKSTEP
  }

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Mixin MindOptions mind = new MindOptions();

  @Option(
      names = "--intersection-id",
      paramLabel = "N",
      description = "Its id in SPaT and MAP (the signal's place in the map, from 1).")
  @Nullable Integer intersectionId;

  @Mixin WiringOptions wiring = new WiringOptions();
  @Mixin CabinetOptions cabinet = new CabinetOptions();

  @Option(
      names = "--record",
      paramLabel = "PATH",
      description = "Record what it hears, in this new file or in this folder.")
  @Nullable Path record;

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
    if (intersectionId != null) {
      FlagChecks.within("--intersection-id", intersectionId, 0, Reference.MAX);
      if (mind.stages != null) {
        throw new BadInputException("a MAP has its own id. Leave --intersection-id out.");
      }
    }
    Mind loaded =
        cabinet.cabinet == null ? mind.load(intersectionId) : mind.loadForCabinet(intersectionId);
    return lifetime.serve(
        () -> {
          try (CabinetOptions connected = cabinet) {
            Junction junction = loaded.junction();
            run(loaded, wiring.wiring(junction.site(), connected.open(junction)));
          }
        });
  }

  private void run(Mind loaded, Wiring wired) throws InterruptedException {
    CommandLine line = requireNonNull(command).commandLine();
    Consumer<String> log = text -> line.getErr().println(text.replaceAll("\\p{Cc}+", " "));
    Junction junction = loaded.junction();
    var start = new Recorded.Start(mind.arguments(junction), junction.digest());
    var unit =
        new Unit(
            loaded,
            wired,
            pace(),
            () -> Optional.ofNullable(record).map(place -> new Recorder(place, start, log)),
            log);
    try (unit;
        LiveView view = live.open(port -> LiveView.of(loaded, port), line.getErr())) {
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

  private Pace pace() {
    if (bench == null) {
      return Pace.wallClock();
    }
    lifetime.followParent();
    return switch (FlagChecks.choice("--bench", bench, BenchClock.values())) {
      case WALL_CLOCK -> Pace.wallClock();
      case REAL_TIME -> Pace.benchRealTime(benchStartMs);
      case LOCKSTEP -> Pace.benchLockstep(benchStartMs);
    };
  }
}
