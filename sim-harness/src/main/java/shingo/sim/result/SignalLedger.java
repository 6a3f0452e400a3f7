package shingo.sim.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.signal.Lights;
import shingo.sim.world.World;

/**
 * Books delay, stops and queues to the signal that each vehicle is approaching, once a second. What
 * a vehicle loses beyond the junction, or before it has entered the map, is not booked.
 *
 * <p>It sees every vehicle in every second of every run, so it keeps its state in flat arrays.
 *
 * <p>An approach is the last 300 m, or the way from the signal before if that is shorter. Its queue
 * reaches from the stop line to the rear of the furthest standing vehicle in an unbroken line.
 * Queues are counted until the demand ends.
 */
public final class SignalLedger {
  private static final int NONE = World.Approaching.NONE;

  /** An approach is cut into cells of this length. Four empty ones in a row end its queue. */
  private static final double CELL_M = 10;

  /** For each length in whole metres, the seconds in which a queue was that long. */
  private static final class QueueLengths {
    private int[] seconds = new int[1];

    void count(double queueM) {
      int metres = (int) Math.round(queueM);
      if (metres >= seconds.length) {
        seconds = Arrays.copyOf(seconds, metres + 1);
      }
      seconds[metres]++;
    }

    /** The seconds without a queue need not have been counted. */
    int percentile95(int allSeconds) {
      int metres = seconds.length - 1;
      for (int longer = seconds[metres]; metres > 0 && 20 * longer <= allSeconds; ) {
        longer += seconds[--metres];
      }
      return metres;
    }
  }

  private final RoadMap map;
  private final @Nullable PerformanceRecorder recorder;
  private final TrueLanes lanes;
  private final int[] approachOfMovement;

  // By signal. Its approaches are those from its own first to before the next signal's.
  private final int[] firstApproach;
  private final int[] signalVehicles;
  private final QueueLengths[] signalQueues;

  // By approach.
  private final int[] road;
  private final int[] signal;
  private final int[] vehicles;
  private final int[] stops;
  private final double[] lostSeconds;
  private final double[] queueNowM;
  private final QueueLengths[] queues;

  /** A bit for each cell that holds a vehicle, from the stop line back. */
  private final long[] occupiedNow;

  /** How far back the unbroken line of vehicles reached a second ago. */
  private final double[] lineM;

  // By slot: its vehicle, as that was last seen.
  private long[] enteredMs = {};
  private int[] approachOn = {};
  private int[] approachCounted = {};
  private int[] stopsSoFar = {};
  private double[] lostSoFar = {};
  private boolean[] detected = {};

  /** Whether it has stopped on its present approach. */
  private boolean[] stoppedHere = {};

  /** The movement that it is bound to cross by, and whether it has stood in that queue. */
  private int[] boundBy = {};

  private boolean[] queued = {};

  private final int[] crossings;
  private long stoppedPassages;
  private int second;
  private int demandSeconds;

  /** Only a run that is to be shown needs the record of each arrival and each green. */
  public SignalLedger(RoadMap map, boolean inDetail) {
    this.map = map;
    lanes = new TrueLanes(map);
    int signals = map.signals().size();
    approachOfMovement = new int[map.movements().size()];
    crossings = new int[approachOfMovement.length];
    firstApproach = new int[signals + 1];
    var roads = new IntArrayList();
    var owners = new IntArrayList();
    for (int id = 0; id < signals; id++) {
      for (Movement movement : map.ofSignal(id)) {
        int place = roads.subList(firstApproach[id], roads.size()).indexOf(map.fromRoad(movement));
        approachOfMovement[movement.id()] = place < 0 ? roads.size() : firstApproach[id] + place;
        if (place < 0) {
          roads.add(map.fromRoad(movement));
          owners.add(id);
        }
      }
      firstApproach[id + 1] = roads.size();
    }
    signalVehicles = new int[signals];
    signalQueues = Stream.generate(QueueLengths::new).limit(signals).toArray(QueueLengths[]::new);
    road = roads.toIntArray();
    signal = owners.toIntArray();
    vehicles = new int[road.length];
    stops = new int[road.length];
    lostSeconds = new double[road.length];
    queueNowM = new double[road.length];
    occupiedNow = new long[road.length];
    lineM = new double[road.length];
    queues = Stream.generate(QueueLengths::new).limit(road.length).toArray(QueueLengths[]::new);
    recorder = inDetail ? new PerformanceRecorder(map) : null;
  }

  /** Takes in the second that has just passed, in which these lights were shown. */
  public void observe(World world, Lights[] lights) {
    lanes.nextSecond();
    world.approaching(this::book);
    // Counting the draining would favour whichever controller takes longer over it.
    boolean demandLasts = world.nowMs() <= world.demandEndMs().orElse(Long.MAX_VALUE);
    for (int id = 0; id < signalQueues.length; id++) {
      double longestM = 0;
      for (int approach = firstApproach[id]; approach < firstApproach[id + 1]; approach++) {
        if (demandLasts && queueNowM[approach] > 0) {
          queues[approach].count(queueNowM[approach]);
        }
        longestM = Math.max(longestM, queueNowM[approach]);
        queueNowM[approach] = 0;
        long free = ~occupiedNow[approach];
        lineM[approach] =
            CELL_M * Long.numberOfTrailingZeros(free & (free >> 1) & (free >> 2) & (free >> 3));
        occupiedNow[approach] = 0;
      }
      if (demandLasts && longestM > 0) {
        signalQueues[id].count(longestM);
      }
      if (recorder != null) {
        recorder.endSecond(second, id, lights[id], longestM);
      }
    }
    second++;
    demandSeconds += demandLasts ? 1 : 0;
  }

  private void book(
      int slot,
      long entered,
      int movement,
      double distanceM,
      double queueM,
      double lost,
      int stopped) {
    if (slot >= enteredMs.length || enteredMs[slot] != entered) {
      meet(slot, entered, lost, stopped);
    }
    int now = movement == NONE ? NONE : approachOfMovement[movement];
    int during = approachOn[slot] == NONE ? now : approachOn[slot];
    if (during != NONE) {
      lostSeconds[during] += lost - lostSoFar[slot];
      stops[during] += stopped - stopsSoFar[slot];
      if (stopped > stopsSoFar[slot] && !stoppedHere[slot] && during == approachCounted[slot]) {
        stoppedHere[slot] = true;
        stoppedPassages++;
      }
    }
    approachOn[slot] = now;
    lostSoFar[slot] = lost;
    stopsSoFar[slot] = stopped;
    boolean crossed = now != approachCounted[slot] || distanceM < 0;
    if (crossed && boundBy[slot] != NONE) {
      int taken = now == approachCounted[slot] ? movement : boundBy[slot];
      lanes.countCrossing(map.movement(taken).fromLane());
      crossings[taken] += second == demandSeconds ? 1 : 0;
    }
    boundBy[slot] = now == NONE || distanceM < 0 ? NONE : movement;
    queued[slot] &= !crossed;
    if (now == NONE) {
      return;
    }
    queued[slot] |= queueM > 0 && distanceM >= 0 && distanceM < lineM[now];
    if (queued[slot]) {
      lanes.countQueued(map.movement(movement).fromLane());
    }
    int before = approachCounted[slot];
    if (now != before) {
      vehicles[now]++;
      // A signal of several junctions has stop lines one behind the other.
      signalVehicles[signal[now]] += before == NONE || signal[before] != signal[now] ? 1 : 0;
      approachCounted[slot] = now;
      stoppedHere[slot] = false;
      detected[slot] = false;
    }
    occupiedNow[now] |= distanceM < 0 ? 0 : 1L << (int) (distanceM / CELL_M);
    // One that stands alone further back waits for something else, such as a gap at a side road.
    if (queueM > queueNowM[now] && distanceM < lineM[now]) {
      queueNowM[now] = queueM;
    }
    if (recorder != null) {
      detected[slot] = recorder.see(second, map.movement(movement), distanceM, detected[slot]);
    }
  }

  private void meet(int slot, long entered, double lost, int stopped) {
    int slots = enteredMs.length;
    if (slot >= slots) {
      int more = 2 * (slot + 1);
      enteredMs = Arrays.copyOf(enteredMs, more);

      Arrays.fill(enteredMs, slots, more, Long.MIN_VALUE);
      approachOn = Arrays.copyOf(approachOn, more);
      approachCounted = Arrays.copyOf(approachCounted, more);
      stopsSoFar = Arrays.copyOf(stopsSoFar, more);
      lostSoFar = Arrays.copyOf(lostSoFar, more);
      detected = Arrays.copyOf(detected, more);
      stoppedHere = Arrays.copyOf(stoppedHere, more);
      boundBy = Arrays.copyOf(boundBy, more);
      queued = Arrays.copyOf(queued, more);
    }
    enteredMs[slot] = entered;
    approachOn[slot] = NONE;
    approachCounted[slot] = NONE;
    boundBy[slot] = NONE;
    lostSoFar[slot] = lost;
    stopsSoFar[slot] = stopped;
  }

  /** Each stop-line lane, as it was at the end of the last second. */
  public TrueLanes lanes() {
    return lanes;
  }

  /** By movement: the vehicles that crossed its stop line while the demand lasted. */
  public int[] crossings() {
    return crossings.clone();
  }

  /** The share of the passages of a stop line that had no stop, or 0 if there were none. */
  public double arrivalsOnGreen() {
    long passages = Arrays.stream(vehicles).asLongStream().sum();
    return (passages - stoppedPassages) / (double) Math.max(1, passages);
  }

  /** By signal. */
  public List<SignalResult> results(
      IntToDoubleFunction fallbackShare, IntFunction<Optional<SignalResult.CommonCycle>> cycle) {
    List<SignalResult> results = new ArrayList<>();
    for (int id = 0; id < signalQueues.length; id++) {
      Map<String, SignalResult.Measures> byRoad = new LinkedHashMap<>();
      for (int approach = firstApproach[id]; approach < firstApproach[id + 1]; approach++) {
        byRoad.put(
            map.road(road[approach]).name(),
            measures(approach, approach + 1, vehicles[approach], queues[approach]));
      }
      SignalResult.Measures all =
          measures(firstApproach[id], firstApproach[id + 1], signalVehicles[id], signalQueues[id]);
      results.add(
          new SignalResult(
              map.signal(id).name(),
              all,
              fallbackShare.applyAsDouble(id),
              cycle.apply(id),
              byRoad));
    }
    return results;
  }

  private SignalResult.Measures measures(int from, int to, int count, QueueLengths lengths) {
    double each = Math.max(1, count);
    return new SignalResult.Measures(
        count,
        Arrays.stream(lostSeconds, from, to).sum() / each,
        Arrays.stream(stops, from, to).sum() / each,
        lengths.percentile95(demandSeconds));
  }

  /** By signal, or empty if no detail was asked for. */
  public List<SignalPerformance> performance() {
    return recorder == null ? List.of() : recorder.results();
  }
}
