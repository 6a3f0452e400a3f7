package shingo.vehicle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;
import shingo.proto.SignalTiming;
import shingo.proto.Wire;
import shingo.proto.driving.DrivingMessage;
import shingo.road.Movement;
import shingo.road.route.RoadGraph;
import shingo.road.route.SlowdownLoss;
import shingo.road.signal.Light;

/**
 * When a vehicle will reach the end of its route, in three ways. Times are seconds on the shared
 * clock.
 *
 * @param byDistance at the speed limit
 * @param asPublished with the waits at red that single vehicles have worked out
 * @param arrival ours
 */
public record Eta(
    double depart, double byDistance, double asPublished, double arrival, List<Wait> waits) {
  /** An agent plans anew every second, so its word holds only this far ahead. */
  private static final double FORECAST_SECONDS = 20;

  /** What a wait is known from. */
  public enum Basis {
    CYCLE,
    FORECAST,
    MEAN,
    NOTHING
  }

  /** One stop line on the way. */
  public record Wait(
      int signal,
      double dueSeconds,
      double seconds,
      Basis basis,
      DrivingMessage.@Nullable Cycle cycle) {}

  /**
   * Sets out at the limit from the start of the route's first road.
   *
   * @param stations gives what the base stations know
   */
  public static Eta predict(
      RoadGraph graph,
      int[] route,
      long departMs,
      Function<DrivingMessage.Query, DrivingMessage.Answer> stations) {
    double depart = departMs / 1000.0;
    double plain = depart + graph.lengthM(route[0]) / graph.limitMps(route[0]);
    double published = plain;
    double ours = plain;
    List<Wait> waits = new ArrayList<>();
    for (Movement turn : graph.turns(route)) {
      int from = graph.map().fromRoad(turn);
      int onto = graph.map().toRoad(turn);
      double limitMps = graph.limitMps(onto);
      double turnMps = Math.min(limitMps, turn.speedMps());
      double lineMps = turnMps;
      double slowing = SlowdownLoss.brakingSeconds(graph.limitMps(from), turnMps);
      if (turn.signalled()) {
        DrivingMessage.Answer answer =
            stations.apply(new DrivingMessage.Query(from, graph.across(turn), departMs));
        published += publishedWait(answer.published(), published);
        Wait wait = wait(turn, answer, departMs, ours);
        waits.add(wait);
        slowing = Math.max(slowing, wait.seconds());
        lineMps = Math.min(turnMps, lineMps(answer, wait, graph.limitMps(from)));
      }
      double free = (turn.lengthM() + graph.lengthM(onto)) / limitMps;
      plain += free;
      published += free;
      ours +=
          slowing
              + free
              + turn.lengthM() * (1 / turnMps - 1 / limitMps)
              + SlowdownLoss.pullingSeconds(limitMps, lineMps);
    }
    return new Eta(depart, plain, published, ours, waits);
  }

  /** From its place in the queue; or after a short wait, what it has left of its speed. */
  private static double lineMps(DrivingMessage.Answer answer, Wait wait, double limitMps) {
    double ahead =
        answer.fitted() == null
            ? 0.5
            : new StopLineCrossing(answer.fitted(), answer.queuePerSecond())
                .ahead(wait.dueSeconds());
    return Math.max(
        Math.sqrt(2 * SlowdownLoss.PULLING_MPS2 * StopLineCrossing.SPACING_M * ahead),
        limitMps
            - Math.sqrt(2 * SlowdownLoss.BRAKING_MPS2 * limitMps * wait.seconds())
                * (wait.basis() == Basis.MEAN ? 0.5 : 1));
  }

  private static double publishedWait(DrivingMessage.@Nullable Cycle cycle, double dueSeconds) {
    double phaseMs = cycle == null ? 0 : cycle.phaseMs(1000 * dueSeconds);
    return cycle != null && phaseMs > cycle.greenMs() ? (cycle.cycleMs() - phaseMs) / 1000 : 0;
  }

  private static Wait wait(Movement turn, DrivingMessage.Answer answer, long departMs, double due) {
    double forecast = forecastWait(turn.head(), answer.timing(), departMs, due);
    if (!Double.isNaN(forecast)) {
      return new Wait(turn.signal(), due, forecast, Basis.FORECAST, null);
    }
    DrivingMessage.Cycle cycle = answer.fitted();
    double seconds =
        answer.furtherWaitSeconds()
            + (cycle == null
                ? 0
                : new StopLineCrossing(cycle, answer.queuePerSecond()).passSeconds(due) - due);
    return new Wait(
        turn.signal(),
        due,
        Math.max(0, seconds),
        cycle != null ? Basis.CYCLE : answer.passages() > 0 ? Basis.MEAN : Basis.NOTHING,
        cycle);
  }

  /** NaN unless the signal's own plan speaks of that time. */
  private static double forecastWait(int head, byte[] encoded, long departMs, double due) {
    SignalTiming timing;
    try {
      timing = Wire.decode(encoded, SignalTiming.class);
    } catch (MalformedMessageException none) {
      return Double.NaN;
    }
    double ahead = due - timing.timeMs() / 1000.0;
    if (Math.abs(departMs - timing.timeMs()) > SignalTiming.FRESH_MS
        || ahead > FORECAST_SECONDS
        || head >= Math.min(timing.lights().length(), timing.likelyChangeMs().length)
        || timing.likelyChangeMs()[head] == SignalTiming.UNKNOWN) {
      return Double.NaN;
    }
    double untilChange = timing.likelyChangeMs()[head] / 1000.0 - ahead;
    boolean green = Light.isGreen(timing.lights().charAt(head));
    return green ? untilChange >= 0 ? 0 : Double.NaN : Math.max(0, untilChange + 1);
  }
}
