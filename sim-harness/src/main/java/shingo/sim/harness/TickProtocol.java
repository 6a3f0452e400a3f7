package shingo.sim.harness;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacons;
import shingo.proto.MalformedMessageException;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.Steering;
import shingo.proto.cluster.ToAgent;
import shingo.sim.link.Count;
import shingo.sim.watch.Frame;
import shingo.sim.watch.Meddling;
import shingo.sim.watch.Watcher;
import shingo.vehicle.Reading;

/** What passes between the street, the fleets and the agents in a tick, whoever carries it. */
public final class Lockstep {
  /** Fixed, and not one for each core, so that beacons are heard in the same order everywhere. */
  public static final int FLEETS = 2;

  private static final byte[] NO_BEACONS = Wire.encode(new Beacons(List.of()));
  private static final int[] NOBODY = {};
  private static final long LONG_AGO = Long.MIN_VALUE / 4;

  private final Street street;
  private final int signals;
  private final @Nullable Watcher watcher;
  private Meddling meddling = Meddling.NONE;
  private List<Fleet.Broadcast> heard = List.of();
  private List<byte[]> timings = List.of();
  private long lastMs = LONG_AGO;

  public Lockstep(RunSpec spec, Street street) {
    this.street = street;
    signals = spec.scenario().map().signals().size();
    watcher = spec.watcher();
  }

  /** Completes when whoever watches lets the next tick begin. */
  CompletableFuture<Void> due() {
    return watcher == null ? CompletableFuture.completedFuture(null) : watcher.due(street.second());
  }

  /** Takes the faults that whoever watches has added, for the whole of the next tick. */
  Meddling meddle() {
    meddling = watcher == null ? Meddling.NONE : watcher.meddling();
    return meddling;
  }

  /** The vehicles of one fleet. */
  public static List<Reading> share(List<Reading> vehicles, int fleet) {
    List<Reading> own = new ArrayList<>(vehicles.size());
    for (Reading one : vehicles) {
      if (Math.floorMod(one.vehicle(), FLEETS) == fleet) {
        own.add(one);
      }
    }
    return own;
  }

  /** What the signals last broadcast. */
  public List<byte[]> timings() {
    return timings;
  }

  /** Each signal's tick, from the broadcasts in the order of their fleets. */
  public List<ToAgent.Tick> ticks(List<Fleet.Broadcast> broadcasts) {
    heard = broadcasts;
    broadcasts.forEach(broadcast -> street.count(broadcast.messages()));
    street.steer(broadcasts.stream().flatMap(broadcast -> broadcast.easings().stream()).toList());
    boolean insight = watcher != null && watcher.wantsInsight(street.second());
    List<ToAgent.Tick> ticks = new ArrayList<>(signals);
    for (int signal = 0; signal < signals; signal++) {
      ticks.add(
          new ToAgent.Tick(
              street.nowMs(),
              lastMs,
              Wire.encode(street.report(signal)),
              joined(broadcasts, signal),
              NOBODY,
              watcher == null ? Steering.NONE : meddling.of(signal, insight)));
    }
    lastMs = street.nowMs();
    return ticks;
  }

  private static byte[] joined(List<Fleet.Broadcast> broadcasts, int signal) {
    int size = 0;
    for (Fleet.Broadcast broadcast : broadcasts) {
      size += broadcast.bySignal()[signal].length;
    }
    if (size == 0) {
      return NO_BEACONS;
    }
    ByteBuffer joined = ByteBuffer.allocate(size);
    for (Fleet.Broadcast broadcast : broadcasts) {
      joined.put(broadcast.bySignal()[signal]);
    }
    return joined.array();
  }

  /** Gives the agents' answers to their guards, and runs the street up to the next tick. */
  public void advance(List<FromAgent.Answer> answers) throws MalformedMessageException {
    timings = new ArrayList<>();
    @Nullable StageRequest[] requests = new StageRequest[signals];
    for (int signal = 0; signal < signals; signal++) {
      FromAgent.Answer answer = answers.get(signal);
      street.count(new Count(answer.lettersSent(), answer.lettersLost()));
      if (answer.request().length > 0) {
        StageRequest request = Wire.decode(answer.request(), StageRequest.class);
        requests[signal] = request;
        street.request(signal, request, answer.planNanos());
      }
      if (answer.timing().length > 0) {
        timings.add(answer.timing());
      }
    }
    int second = street.second();
    street.advance();
    if (watcher != null) {
      List<Frame.Junction> junctions =
          IntStream.range(0, signals)
              .mapToObj(signal -> junction(signal, requests[signal], answers.get(signal)))
              .toList();
      watcher.overhear(timings);
      watcher.see(new Frame(second, street.seen(), junctions));
    }
  }

  private Frame.Junction junction(
      int signal, @Nullable StageRequest request, FromAgent.Answer answer) {
    return new Frame.Junction(
        street.lights(signal).letters(),
        Frame.Control.of(request),
        answer.lostFrom(),
        heard.stream().mapToInt(fleet -> fleet.unheard()[signal]).sum(),
        answer.insight());
  }
}
