package shingo.sim.result;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.sim.world.World;

/**
 * Books delay, stops and queues to the signal that each vehicle is approaching, once a second. What
 * a vehicle loses beyond the junction, or before it has entered the map, is not booked.
 */
public final class SignalLedger {
  /** How often the vehicles that have left are forgotten. */
  private static final int SWEEP_TICKS = 64;

  /** The running totals of a signal or an approach. */
  private static final class Account {
    int vehicles;
    double lostSeconds;
    int stops;
    double queueM;

    /** For each length in whole metres, the ticks in which the queue was that long. */
    int[] ticksAt = new int[1];

    void countQueue() {
      int metres = (int) Math.round(queueM);
      if (metres >= ticksAt.length) {
        ticksAt = Arrays.copyOf(ticksAt, metres + 1);
      }
      ticksAt[metres]++;
    }

    SignalResult.Measures measures() {
      int metres = 0;
      for (double left = 0.95 * IntStream.of(ticksAt).sum() - ticksAt[0]; left > 0; ) {
        left -= ticksAt[++metres];
      }
      double each = Math.max(1, vehicles);
      return new SignalResult.Measures(vehicles, lostSeconds / each, stops / each, metres);
    }
  }

  private record Approach(int signal, int road, Account account) {}

  /** One vehicle, as it was last seen. */
  private static final class Seen {
    @Nullable Approach on;
    @Nullable Approach counted;
    boolean detected;
    double lostSeconds;
    int stops;
    int tick;
  }

  private final RoadMap map;
  private final Account[] signals;
  private final List<List<Approach>> approaches = new ArrayList<>();
  private final Approach[] ofMovement;
  private final Int2ObjectOpenHashMap<Seen> vehicles = new Int2ObjectOpenHashMap<>();
  private final @Nullable PerformanceRecorder recorder;
  private int tick;

  /** Only a run that is to be shown needs the record of each arrival and each green. */
  public SignalLedger(RoadMap map, boolean inDetail) {
    this.map = map;
    signals = Stream.generate(Account::new).limit(map.signals().size()).toArray(Account[]::new);
    ofMovement = new Approach[map.movements().size()];
    for (Signal signal : map.signals()) {
      Map<Integer, Approach> byRoad = new LinkedHashMap<>();
      for (Movement movement : map.ofSignal(signal.id())) {
        ofMovement[movement.id()] =
            byRoad.computeIfAbsent(
                map.fromRoad(movement), road -> new Approach(signal.id(), road, new Account()));
      }
      approaches.add(List.copyOf(byRoad.values()));
    }
    recorder = inDetail ? new PerformanceRecorder(map) : null;
  }

  /** Takes in the second that has just passed, in which these lights were shown. */
  public void observe(World world, Lights[] lights) {
    world.approaching(this::book);
    // Counting the draining would favour whichever controller takes longer over it.
    boolean demandLasts = world.nowMs() <= world.demandEndMs().orElse(Long.MAX_VALUE);
    for (int signal = 0; signal < signals.length; signal++) {
      Account whole = signals[signal];
      whole.queueM = 0;
      for (Approach approach : approaches.get(signal)) {
        whole.queueM = Math.max(whole.queueM, approach.account.queueM);
        if (demandLasts) {
          approach.account.countQueue();
        }
        approach.account.queueM = 0;
      }
      if (demandLasts) {
        whole.countQueue();
      }
      if (recorder != null) {
        recorder.endSecond(tick, signal, lights[signal], whole.queueM);
      }
    }
    if (++tick % SWEEP_TICKS == 0) {
      vehicles.values().removeIf(seen -> tick - seen.tick > SWEEP_TICKS);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void book(
      int vehicle,
      @Nullable Movement movement,
      double distanceM,
      double queueM,
      double lostSeconds,
      int stops) {
    Seen seen = vehicles.get(vehicle);
    if (seen == null) {
      seen = new Seen();
      seen.lostSeconds = lostSeconds;
      seen.stops = stops;
      vehicles.put(vehicle, seen);
    }
    Approach now = movement == null ? null : ofMovement[movement.id()];
    Approach during = seen.on == null ? now : seen.on;
    if (during != null) {
      during.account.lostSeconds += lostSeconds - seen.lostSeconds;
      during.account.stops += stops - seen.stops;
    }
    seen.on = now;
    seen.lostSeconds = lostSeconds;
    seen.stops = stops;
    seen.tick = tick;
    if (movement == null || now == null) {
      return;
    }
    if (now != seen.counted) {
      now.account.vehicles++;
      // A signal of several junctions has stop lines one behind the other.
      signals[now.signal].vehicles +=
          seen.counted == null || seen.counted.signal != now.signal ? 1 : 0;
      seen.counted = now;
      seen.detected = false;
    }
    now.account.queueM = Math.max(now.account.queueM, queueM);
    if (recorder != null) {
      seen.detected = recorder.see(tick, movement, distanceM, seen.detected);
    }
  }

  /** By signal. Called once, at the end. */
  public List<SignalResult> results(IntToDoubleFunction fallbackShare) {
    List<SignalResult> results = new ArrayList<>();
    for (Signal signal : map.signals()) {
      Account whole = signals[signal.id()];
      Map<String, SignalResult.Measures> byRoad = new LinkedHashMap<>();
      for (Approach approach : approaches.get(signal.id())) {
        whole.lostSeconds += approach.account.lostSeconds;
        whole.stops += approach.account.stops;
        byRoad.put(map.road(approach.road).name(), approach.account.measures());
      }
      results.add(
          new SignalResult(
              signal.name(), whole.measures(), fallbackShare.applyAsDouble(signal.id()), byRoad));
    }
    return results;
  }

  /** By signal, or empty if no detail was asked for. */
  public List<SignalPerformance> performance() {
    return recorder == null ? List.of() : recorder.results();
  }
}
