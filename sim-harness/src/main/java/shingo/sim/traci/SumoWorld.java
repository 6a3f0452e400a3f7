package shingo.sim.traci;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.nio.BufferUnderflowException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.road.MapMatcher;
import shingo.road.RoadMap;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.road.sumo.SumoConfig;
import shingo.sim.process.Logging;
import shingo.sim.world.Outcome;
import shingo.sim.world.OwnPrograms;
import shingo.sim.world.SpeedCap;
import shingo.sim.world.Warning;
import shingo.sim.world.World;
import shingo.vehicle.VehicleState;

/** A SUMO simulation, stepped over TraCI. Its CO2 and delay are SUMO's own figures. */
public final class SumoWorld implements World {
  private static final Duration JOIN_WITHIN = Duration.ofSeconds(60);

  private final SumoConfig config;
  private final RoadMap map;
  private final MapMatcher matcher;
  private final @Nullable SumoProcess process;
  private final InetSocketAddress address;
  private final Connection connection;
  private final SumoTraffic traffic;
  private final PushButtons buttons;
  private final SumoSignals signals;
  private final SumoPedestrians pedestrians;
  private @Nullable DemandCutoff cutoff;
  private String version = "";
  private Request request = new Request();
  private int settings;
  private List<SpeedCap> speedCaps = List.of();
  private long steeredMs;
  private long nowMs = Long.MIN_VALUE;
  private double stepSeconds;
  private int stillExpected;
  private int collisions;
  private int teleports;

  static {
    Logging.start();
  }

  /** Starts {@code sumo}, and drives it. */
  public static SumoWorld start(SumoConfig config, RoadMap map, long seed) {
    var process = new SumoProcess(config, seed);
    try {
      return new SumoWorld(config, map, process, process.address(), process::alive);
    } catch (RuntimeException e) {
      process.close();
      throw e;
    }
  }

  /** Joins a SUMO that is running the same scenario, or is about to. */
  public static SumoWorld join(SumoConfig config, RoadMap map, InetSocketAddress address) {
    long untilNanos = System.nanoTime() + JOIN_WITHIN.toNanos();
    return new SumoWorld(config, map, null, address, () -> System.nanoTime() - untilNanos < 0);
  }

  private SumoWorld(
      SumoConfig config,
      RoadMap map,
      @Nullable SumoProcess process,
      InetSocketAddress address,
      BooleanSupplier worthWaiting) {
    this.config = config;
    this.map = map;
    matcher = new MapMatcher(map);
    this.process = process;
    this.address = address;
    try {
      connection = new Connection(address, worthWaiting);
    } catch (Connection.LostException e) {
      throw failure(e);
    }
    if (process != null) {
      process.connected(connection);
    }
    traffic = new SumoTraffic(connection, map);
    buttons = new PushButtons(connection, map);
    signals = new SumoSignals(connection, map, this::talk);
    pedestrians = new SumoPedestrians(connection);
    try {
      talk(this::greet);
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  private void greet() {
    Reply greeting = connection.ask(new Request().command(Traci.GET_VERSION)).ok();
    greeting.part();
    int api = greeting.rawInteger();
    version = greeting.rawString();
    if (api < Traci.OLDEST_API) {
      throw new BadInputException(version + " is too old. Install SUMO 1.15 or newer.");
    }
    refuseWhatCannotBeServed();
    Set<String> theirs =
        Set.copyOf(
            connection.ask(new Request().get(Traci.GET_SIGNAL, Traci.ID_LIST, "")).got().strings());
    for (Signal signal : map.signals()) {
      if (!theirs.contains(signal.name())) {
        throw new BadInputException(
            config.file(),
            "the SUMO at "
                + where()
                + " has no signal \""
                + signal.name()
                + "\". Start it on this same scenario.");
      }
    }
    buttons.subscribe();
    signals.subscribe();
    traffic.lookForRerouters();
    cutoff = new DemandCutoff(connection, config);
    Reply reply =
        connection
            .ask(
                new Request()
                    .subscribe(Traci.SUBSCRIBE_SIMULATION, "", SumoStep.VARIABLES)
                    .get(Traci.GET_VEHICLE, Traci.ID_LIST, "")
                    .get(Traci.GET_PERSON, Traci.ID_LIST, ""))
            .ok();
    reply.part();
    turnOver(SumoStep.read(reply).startingWith(reply.got().strings(), reply.got().strings()));
  }

  /** SUMO is asked, and not the file, since one that is joined has its own command line. */
  private void refuseWhatCannotBeServed() {
    Reply reply =
        connection.ask(
            new Request()
                .get(Traci.GET_SIMULATION, Traci.OPTION, "mesosim")
                .get(Traci.GET_SIMULATION, Traci.STEP_LENGTH, ""));
    if (Set.of("true", "1", "yes", "on", "x", "t")
        .contains(reply.got().string().toLowerCase(Locale.ROOT))) {
      throw new BadInputException(
          config.file(),
          "mesosim is on, and its vehicles have no true positions or speeds to send to a signal. Take mesosim out.");
    }
    stepSeconds = reply.got().number();
    if (stepSeconds > 1) {
      throw new BadInputException(
          config.file(),
          "step-length is "
              + stepSeconds
              + " s, and signals decide every second. Set step-length to 1 or less.");
    }
  }

  private void turnOver(SumoStep whole) {
    SumoStep step = requireNonNull(cutoff).apply(whole, traffic::waitsToEnter);
    nowMs = step.nowMs();
    stillExpected = step.stillExpected();
    collisions += (step.colliding() + 1) / 2;
    teleports += step.teleports();
    traffic.turnOver(step, stepSeconds);
    pedestrians.turnOver(step);
  }

  @Override
  public long nowMs() {
    return nowMs;
  }

  @Override
  public OptionalLong demandEndMs() {
    return config.demandEndMs();
  }

  @Override
  public boolean over() {
    if (requireNonNull(cutoff).done() && traffic.count() == 0 && !pedestrians.anybodyWalks()) {
      return true;
    }
    if (config.demandEndMs().isPresent()) {
      return stillExpected == 0 || nowMs >= config.demandEndMs().getAsLong() + DRAIN_MS;
    }
    return stillExpected == 0
        || (stillExpected <= traffic.count() && nowMs >= traffic.lastDueMs() + DRAIN_MS);
  }

  @Override
  public void show(int signal, Lights lights) {
    signals.show(signal, lights);
  }

  @Override
  public OwnPrograms ownPrograms() {
    return signals;
  }

  @Override
  public void steer(List<SpeedCap> others) {
    speedCaps = others;
    steeredMs = nowMs;
  }

  @Override
  public boolean stepsElsewhere() {
    return true;
  }

  @Override
  public void step() {
    step(() -> {});
  }

  @Override
  public void step(Runnable meanwhile) {
    talk(
        () -> {
          settings += signals.addSettings(request);
          settings +=
              traffic.steer(request, speedCaps, nowMs - steeredMs + Math.round(1000 * stepSeconds));
          Reply reply = connection.ask(request.step(), meanwhile);
          for (request = new Request(); settings > 0; settings--) {
            reply.ok();
          }
          SumoStep step = null;
          for (int left = reply.ok().rawInteger(); left > 0; left--) {
            switch (reply.part()) {
              case Traci.SIMULATION_VALUES -> step = SumoStep.read(reply);
              case Traci.PERSON_VALUES -> pedestrians.update(reply, stepSeconds);
              case Traci.VEHICLE_VALUES -> traffic.update(reply, stepSeconds);
              case Traci.SIGNAL_VALUES -> signals.update(reply);
              case Traci.EDGE_VALUES -> buttons.update(reply);
              default ->
                  throw new RunFailedException(
                      "SUMO sent another client's subscription. Shingo must be its only client.");
            }
          }
          turnOver(requireNonNull(step));
          buttons.press();
        });
  }

  @Override
  public List<VehicleState> vehicles() {
    return traffic.readings();
  }

  @Override
  public void nearSignals(Nearby each) {
    traffic.driving().forEach(vehicle -> vehicle.nearSignal(map, matcher, each));
  }

  @Override
  public void approaching(Approaching each) {
    traffic.driving().forEach(vehicle -> vehicle.approaching(map, matcher, each));
  }

  @Override
  public void onRoad(OnRoad each) {
    traffic.driving().forEach(vehicle -> vehicle.onRoad(matcher, each));
  }

  @Override
  public int[] calledHeads(int signal) {
    return buttons.calledHeads(signal);
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (teleports > 0) {
      warnings.add(
          new Warning(
              "teleports",
              "SUMO teleported a vehicle that was stuck or had collided. That cuts its delay short, so teleports can move a comparison.",
              teleports));
    }
    if (traffic.dropped() > 0) {
      warnings.add(
          new Warning(
              "dropped",
              "SUMO dropped a vehicle that waited to enter, as max-depart-delay makes it do. It counts as unfinished, with its delay until then.",
              traffic.dropped()));
    }
    if (process != null) {
      warnings.addAll(process.warnings());
    }
    return warnings;
  }

  @Override
  public Outcome finish() {

    talk(() -> connection.ask(new Request().command(Traci.CLOSE)).ok());
    if (process != null) {
      process.awaitOutputs();
    }
    return new Outcome(
        traffic.finish(nowMs, stepSeconds),
        pedestrians.finish(),
        collisions,
        teleports,
        traffic.updates(),
        traffic.emissionModel(),
        version.replaceFirst("^SUMO ", ""));
  }

  @Override
  public void close() {
    connection.close();
    if (process != null) {
      process.awaitExit();
      process.close();
    }
  }

  private void talk(Runnable exchange) {
    try {
      exchange.run();
    } catch (Connection.LostException e) {
      throw failure(e);
    } catch (BufferUnderflowException e) {
      throw new RunFailedException(
          "the answer from " + where() + " is not TraCI. Check that SUMO is what listens there.",
          e);
    }
  }

  private RuntimeException failure(Connection.LostException lost) {
    String when = nowMs == Long.MIN_VALUE ? "at the start" : "at " + nowMs / 1000 + " s";
    String cause = String.valueOf(lost.getMessage());
    if (process != null) {
      return process.failure(when, cause);
    }
    return new RunFailedException(
        "lost SUMO at "
            + where()
            + " "
            + when
            + ": "
            + cause
            + ". See SUMO's own output, and check that it was started with --remote-port "
            + address.getPort()
            + ".");
  }

  private String where() {
    return address.getHostString() + ":" + address.getPort();
  }
}
