package shingo.sim.result;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import shingo.sim.link.MessageCount;
import shingo.sim.world.Outcome;
import shingo.sim.world.Trip;

/** A value for every {@link Figure}. */
public final class Figures {
  /** What the harness itself measures. */
  public record Effort(
      double wastedGreenSeconds,
      double arrivalsOnGreen,
      double fallbackShare,
      int safetyViolations,
      int agentFailures,
      int overruled,
      MessageCount messages,
      double planP99Ms,
      double simulatedSeconds,
      double wallSeconds) {}

  private final Map<Figure, Double> values = new EnumMap<>(Figure.class);

  Figures(ToDoubleFunction<Figure> value) {
    for (Figure figure : Figure.values()) {
      values.put(figure, value.applyAsDouble(figure));
    }
  }

  public static Figures of(Outcome outcome, Effort effort) {
    List<Trip> trips = outcome.trips();
    double[] waits =
        trips.isEmpty()
            ? new double[1]
            : trips.stream().mapToDouble(Trip::waitSeconds).sorted().toArray();
    return new Figures(
        figure ->
            switch (figure) {
              case VEHICLES -> trips.size();
              case UNFINISHED -> (double) trips.stream().filter(trip -> !trip.arrived()).count();
              case CO2 -> mean(trips, Trip::co2Grams);
              case DELAY -> mean(trips, Trip::delaySeconds);
              case TRAVEL_TIME -> mean(trips, Trip::travelSeconds);
              case STOPS -> mean(trips, Trip::stops);
              case WAIT_P99 -> waits[(int) (0.99 * waits.length)];
              case WAIT_MAX -> waits[waits.length - 1];
              case WASTED_GREEN -> effort.wastedGreenSeconds();
              case FALLBACK_SHARE -> effort.fallbackShare();
              case SAFETY_VIOLATIONS -> effort.safetyViolations();
              case COLLISIONS -> outcome.collisions();
              case TELEPORTS -> outcome.teleports();
              case MESSAGES_SENT -> (double) effort.messages().sent();
              case MESSAGES_LOST -> (double) effort.messages().lost();
              case MESSAGES_LATE -> (double) effort.messages().late();
              case BACKHAUL_MESSAGES -> (double) effort.messages().backhaulSent();
              case BACKHAUL_BYTES -> (double) effort.messages().backhaulBytes();
              case PLAN_P99 -> effort.planP99Ms();
              case VEHICLE_UPDATES -> (double) outcome.vehicleUpdates();
              case SIMULATED -> effort.simulatedSeconds();
              case AGENT_FAILURES -> effort.agentFailures();
              case OVERRULED -> effort.overruled();
              case ARRIVALS_ON_GREEN -> effort.arrivalsOnGreen();
              case WALL -> effort.wallSeconds();
            });
  }

  private static double mean(List<Trip> trips, ToDoubleFunction<Trip> value) {
    return trips.stream().mapToDouble(value).average().orElse(0);
  }

  public double get(Figure figure) {
    return requireNonNull(values.get(figure));
  }
}
