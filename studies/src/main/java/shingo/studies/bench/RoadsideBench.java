package shingo.studies.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.Wire;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.roadside.counters.Counter;
import shingo.roadside.status.UnitReports;
import shingo.roadside.udp.UdpPort;
import shingo.sim.harness.Fleet;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.SignalledWorld;
import shingo.sim.link.MessageCount;
import shingo.sim.link.RadioRange;
import shingo.sim.result.RunResult;
import shingo.sim.world.World;
import shingo.vehicle.VehicleState;

/** Runs a world with a unit at each signal. Beacons go out over UDP, and SPaTs set the lights. */
public final class RoadsideBench {
  public static final int MAX_UNITS = 16;

  /** In real time, a second's beacons go out this long before its tick. */
  private static final long LEAD_MS = 200;

  /**
   * How to run.
   *
   * @param command starts a unit on the same scenario; the bench adds the signal and the wiring
   * @param protobuf whether vehicles send beacons, and not BSMs
   * @param recordings a folder in which each unit makes a recording
   * @param authority the folder of a test authority, whose vehicles then sign their messages
   */
  public record Setup(
      List<String> command,
      boolean realTime,
      boolean protobuf,
      @Nullable Path recordings,
      @Nullable Path authority) {}

  /** A run, and what each unit counted. */
  public record Result(RunResult run, List<JsonNode> units) {}

  private final RunSpec spec;
  private final Setup setup;
  private final RoadMap map;
  private final List<UnitProcess> units = new ArrayList<>();
  private final List<SpatTimeline> views = new ArrayList<>();
  private final List<VehicleRadios> radios = new ArrayList<>();
  private long beaconsSent;
  private long clockOffsetMs;

  private RoadsideBench(RunSpec spec, Setup setup) {
    this.spec = spec;
    this.setup = setup;
    map = spec.scenario().map();
  }

  public static Result run(RunSpec spec, Setup setup) throws IOException, InterruptedException {
    int signals = spec.scenario().map().signals().size();
    if (signals < 1 || signals > MAX_UNITS) {
      throw new BadInputException(
          spec.scenario().name()
              + " has "
              + signals
              + " signals, and the bench starts a process for each. Give a map with 1 to "
              + MAX_UNITS
              + ", such as grid:1x2.");
    }
    long startNanos = System.nanoTime();
    var bench = new RoadsideBench(spec, setup);
    try (World world = spec.scenario().source().open(spec.seed())) {
      bench.start(world.nowMs());
      return bench.drive(new SignalledWorld(spec, world, startNanos));
    } finally {
      bench.units.forEach(UnitProcess::close);
    }
  }

  private void start(long startMs) throws IOException, InterruptedException {
    // Only its owner can read a temporary file, and it is gone once the units have read it.
    Path key = Files.createTempFile("shingo-", ".key");
    try {
      byte[] secret = new byte[32];
      new SecureRandom().nextBytes(secret);
      Files.writeString(key, HexFormat.of().formatHex(secret));
      clockOffsetMs = System.currentTimeMillis() - startMs;
      List<String> backhauls =
          UdpPort.free(map.signals().size()).stream()
              .map(
                  port ->
                      UdpPort.text(new InetSocketAddress(UnitProcess.ANY_PORT.getAddress(), port)))
              .toList();
      for (Signal signal : map.signals()) {
        var unit =
            new UnitProcess(
                setup.command(), signal.name(), connections(signal, backhauls, key, startMs));
        units.add(unit);
        radios.add(new VehicleRadios(setup.authority(), clockOffsetMs));
        views.add(new SpatTimeline(unit, startMs));
      }
      for (UnitProcess unit : units) {
        unit.address();
        if (!setup.realTime()) {
          // The lights before the first decision, which the street has already.
          unit.nextSpat();
        }
      }
    } finally {
      Files.delete(key);
    }
  }

  private List<String> connections(Signal signal, List<String> backhauls, Path key, long startMs) {
    List<String> flags = new ArrayList<>();
    flags.add("--bench=" + (setup.realTime() ? "real-time" : "lockstep"));
    flags.add("--bench-start=" + startMs);
    for (int neighbour : new Neighbourhood(map).of(signal.id())) {
      flags.add("--neighbour=" + map.signal(neighbour).name() + "=" + backhauls.get(neighbour));
    }
    if (flags.size() > 2) {
      flags.addAll(List.of("--backhaul=" + backhauls.get(signal.id()), "--key=" + key));
    }
    if (setup.authority() != null) {
      flags.add("--bench-clock-offset=" + clockOffsetMs);
    }
    if (setup.recordings() != null) {
      flags.add("--record=" + setup.recordings().resolve("unit-" + (signal.id() + 1) + ".rec"));
    }
    return flags;
  }

  private Result drive(SignalledWorld signalled) throws IOException, InterruptedException {
    long startMs = signalled.nowMs();
    var fleet =
        new Fleet(spec, new RadioRange(map, spec.scenario().conditions().rangeM()), startMs);
    for (int tick = 0; !signalled.over(); tick++) {
      for (SpatTimeline view : tick == 0 ? List.<SpatTimeline>of() : views) {
        view.reach(signalled.nowMs() - LEAD_MS);
      }
      List<VehicleState> vehicles = signalled.look();
      fleet.sense(vehicles);
      Fleet.Broadcast broadcast = fleet.tick(signalled.nowMs(), vehicles, List.of());
      signalled.count(broadcast.messages());
      for (int signal = 0; signal < units.size(); signal++) {
        send(signal, broadcast.bySignal().get(signal), tick);
        units.get(signal).send(Wire.encode(signalled.report(signal)));
      }

      signalled.advance(this::lights);
    }
    return finish(signalled);
  }

  private void send(int signal, List<Beacon> batch, int tick) throws InterruptedException {
    UnitProcess unit = units.get(signal);
    for (Beacon beacon : batch) {
      beaconsSent++;
      unit.send(
          setup.protobuf()
              ? Wire.encode(new Beacons(List.of(beacon)))
              : radios.get(signal).bsm(beacon, tick));
      if (!setup.protobuf() && beacon.priority() != Beacon.Priority.NONE) {
        unit.send(radios.get(signal).srm(beacon, signal));
      }
    }
  }

  private Lights lights(int signal, long nowMs) {
    try {
      return views.get(signal).at(nowMs);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the run was interrupted.", e);
    }
  }

  /** A message counts as lost if no unit took it, whatever the cause. */
  private Result finish(SignalledWorld signalled) throws IOException, InterruptedException {
    List<JsonNode> counted = new ArrayList<>();
    for (UnitProcess unit : units) {
      JsonNode counts = unit.stop();
      signalled.planned(counted.size(), Math.round(counts.path("plan_p99_ms").asDouble() * 1e6));
      int signal = counted.size();
      int failures = counts.path(Counter.AGENT_FAILURES.key()).asInt();
      UnitReports.firstAgentFailure(counts)
          .ifPresent(first -> signalled.agentFailed(signal, first, failures));
      counted.add(counts);
    }
    long messages = sum(counted, Counter.LETTERS_SENT);
    signalled.count(
        new MessageCount(
            messages,
            messages
                - sum(counted, Counter.LETTERS)
                + beaconsSent
                - sum(counted, Counter.BEACONS)));
    return new Result(signalled.finish(), counted);
  }

  private static long sum(List<JsonNode> units, Counter counter) {
    return units.stream().mapToLong(unit -> unit.path(counter.key()).asLong()).sum();
  }
}
