package shingo.sim.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.proto.AgentFailure;
import shingo.proto.Beacon;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.LiveOverrides;
import shingo.proto.cluster.ToAgent;
import shingo.sim.link.MessageCount;
import shingo.sim.observer.LiveFaults;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;
import shingo.vehicle.VehicleState;

/** What passes between the street, the fleets and the agents in a tick, whoever carries it. */
public final class TickProtocol {
  /** Fixed, and not one for each core, so that beacons are heard in the same order everywhere. */
  public static final int FLEETS = 2;

  private static final int[] NOBODY = {};
  private static final long LONG_AGO = Long.MIN_VALUE / 4;

  private final SignalledWorld signalled;
  private final int signals;
  private final @Nullable RunObserver observer;
  private LiveFaults liveFaults = LiveFaults.NONE;
  private List<Fleet.Broadcast> heard = List.of();
  private List<@Nullable SignalTiming> timings = List.of();
  private long lastMs = LONG_AGO;

  public TickProtocol(RunSpec spec, SignalledWorld signalled) {
    this.signalled = signalled;
    signals = spec.scenario().map().signals().size();
    observer = spec.observer();
  }

  /** Completes when whoever watches lets the next tick begin. */
  CompletableFuture<Void> due() {
    return observer == null
        ? CompletableFuture.completedFuture(null)
        : observer.due(signalled.second());
  }

  /** Takes the faults that whoever watches has added, for the whole of the next tick. */
  LiveFaults takeLiveFaults() {
    liveFaults = observer == null ? LiveFaults.NONE : observer.liveFaults();
    return liveFaults;
  }

  /** The vehicles of one fleet. */
  public static List<VehicleState> share(List<VehicleState> vehicles, int fleet) {
    List<VehicleState> own = new ArrayList<>(vehicles.size());
    for (VehicleState one : vehicles) {
      if (Math.floorMod(one.vehicle(), FLEETS) == fleet) {
        own.add(one);
      }
    }
    return own;
  }

  /** What each signal last broadcast, or null for one that did not. Empty before the first. */
  public List<@Nullable SignalTiming> timings() {
    return timings;
  }

  /** Each signal's tick, from the broadcasts in the order of their fleets. */
  public List<ToAgent.Tick> ticks(List<Fleet.Broadcast> broadcasts) {
    heard = broadcasts;
    broadcasts.forEach(broadcast -> signalled.count(broadcast.messages()));
    signalled.steer(
        broadcasts.stream().flatMap(broadcast -> broadcast.speedCaps().stream()).toList());
    boolean insight = observer != null && observer.wantsInsight(signalled.second());
    List<ToAgent.Tick> ticks = new ArrayList<>(signals);
    for (int signal = 0; signal < signals; signal++) {
      ticks.add(
          new ToAgent.Tick(
              signalled.nowMs(),
              lastMs,
              signalled.report(signal),
              joined(broadcasts, signal),
              NOBODY,
              observer == null ? LiveOverrides.NONE : liveFaults.of(signal, insight)));
    }
    lastMs = signalled.nowMs();
    return ticks;
  }

  private static List<Beacon> joined(List<Fleet.Broadcast> broadcasts, int signal) {
    List<Beacon> joined = List.of();
    for (Fleet.Broadcast broadcast : broadcasts) {
      List<Beacon> more = broadcast.bySignal().get(signal);
      if (joined.isEmpty()) {
        joined = more;
      } else if (!more.isEmpty()) {
        List<Beacon> both = new ArrayList<>(joined.size() + more.size());
        both.addAll(joined);
        both.addAll(more);
        joined = both;
      }
    }
    return joined;
  }

  /** Gives the agents' answers to their guards, and runs the street up to the next tick. */
  public void advance(List<FromAgent.Answer> answers) {
    timings = new ArrayList<>(signals);
    @Nullable StageRequest[] requests = new StageRequest[signals];
    for (int signal = 0; signal < signals; signal++) {
      FromAgent.Answer answer = answers.get(signal);
      signalled.count(
          new MessageCount(
              answer.messagesSent(),
              answer.messagesLost(),
              answer.messagesLate(),
              answer.messagesSent(),
              answer.messageBytes()));
      StageRequest request = answer.request();
      if (request != null) {
        requests[signal] = request;
        signalled.request(signal, request, answer.planNanos());
      }
      AgentFailure failure = answer.failure();
      if (failure != null) {
        signalled.agentFailed(signal, failure);
      }
      timings.add(answer.timing());
    }
    int second = signalled.second();
    signalled.advance(requests, answers);
    if (observer != null) {
      List<TickFrame.Junction> junctions =
          IntStream.range(0, signals)
              .mapToObj(signal -> junction(signal, requests[signal], answers.get(signal)))
              .toList();
      observer.overhear(timings.stream().filter(Objects::nonNull).toList());
      observer.see(new TickFrame(second, signalled.seen(), junctions));
    }
  }

  private TickFrame.Junction junction(
      int signal, @Nullable StageRequest request, FromAgent.Answer answer) {
    return new TickFrame.Junction(
        signalled.lights(signal).letters(),
        TickFrame.Control.of(request),
        answer.lostFrom(),
        heard.stream().mapToInt(fleet -> fleet.unheard()[signal]).sum(),
        answer.insight(),
        answer.cycle());
  }
}
