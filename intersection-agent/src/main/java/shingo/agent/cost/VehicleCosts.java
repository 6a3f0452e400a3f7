package shingo.agent.cost;

import static java.util.Objects.requireNonNull;
import static shingo.agent.site.TrafficParameters.ACCELERATION_MPS2;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;

/** A vehicle's cost, {@code c·(k·stops + delay)}, in seconds of a petrol car's idling. */
@SuppressWarnings("EnumOrdinal")
public final class VehicleCosts {
  /**
   * The share of k that a stop is charged. Most are not full stops from cruising, and k includes
   * time that is counted as delay already.
   */
  private static final double STOP_SHARE = 0.4;

  /** A second of waiting costs double once the wait has lasted this long. */
  private static final double PATIENCE_SECONDS = 100;

  private static final int TOP_MPS = 40;

  private static final Map<EmissionModel, Map<VehicleClass, Double>> WEIGHTS =
      new EnumMap<>(EmissionModel.class);
  private static final Map<EmissionModel, double[]> STOP_SECONDS =
      new EnumMap<>(EmissionModel.class);
  private static final Map<VehicleClass, Double> PRINTED =
      Arrays.stream(VehicleClass.values())
          .collect(Collectors.toMap(Function.identity(), VehicleCosts::printedWeight));

  static {
    for (EmissionModel model : EmissionModel.values()) {
      WEIGHTS.put(
          model,
          Arrays.stream(VehicleClass.values())
              .collect(Collectors.toMap(Function.identity(), model::classWeight)));
      STOP_SECONDS.put(
          model,
          IntStream.rangeClosed(0, TOP_MPS)
              .mapToDouble(speed -> Math.max(0, model.stopSeconds(speed)))
              .toArray());
    }
  }

  private final boolean co2;
  private final double impatience;
  private final double[] weights = new double[VehicleClass.values().length];
  private final double[] idleWeights = new double[weights.length];
  private final double[] stopSeconds;

  public VehicleCosts(AgentSettings settings) {
    co2 = settings.objective() == AgentSettings.Objective.CO2;
    impatience = settings.uses(ModelPart.FAIRNESS) ? 1 / PATIENCE_SECONDS : 0;
    EmissionModel model = settings.emissions();
    Map<VehicleClass, Double> byClass =
        settings.printedWeights() ? PRINTED : requireNonNull(WEIGHTS.get(model));
    stopSeconds = requireNonNull(STOP_SECONDS.get(model));
    for (VehicleClass kind : VehicleClass.values()) {
      double idle = model.idleGramsPerSecond(kind) / model.idleGramsPerSecond(VehicleClass.PETROL);
      weights[kind.ordinal()] = co2 ? requireNonNull(byClass.get(kind)) : 1;
      idleWeights[kind.ordinal()] = co2 ? Math.max(1, idle) : 1;
    }
  }

  private static double printedWeight(VehicleClass vehicleClass) {
    return switch (vehicleClass.engine()) {
      case PETROL_CAR -> 1;
      case DIESEL_CAR -> 2.53;
      case DIESEL_BUS, DIESEL_TRUCK -> 1.67;
      case NO_EXHAUST -> 0;
    };
  }

  /** The method's c where it scales delay too: a vehicle with no exhaust then counts as a car. */
  public double weightOrOne(VehicleClass vehicleClass) {
    return weight(vehicleClass) > 0 ? weight(vehicleClass) : 1;
  }

  /** The method's c, which is 0 for a vehicle with no exhaust. */
  public double weight(VehicleClass vehicleClass) {
    return weights[vehicleClass.ordinal()];
  }

  /** What a second of standing costs. A bus idles at far less than c times a car. */
  public double idleWeight(VehicleClass vehicleClass) {
    return idleWeights[vehicleClass.ordinal()];
  }

  /** The method's k, for a stop from this speed. */
  public double stopSeconds(double speedMps) {
    double speed = Math.min(speedMps, TOP_MPS - 1);
    int below = (int) speed;
    return co2
        ? stopSeconds[below] + (speed - below) * (stopSeconds[below + 1] - stopSeconds[below])
        : 0;
  }

  /** What a stop from this speed costs beyond the standing, for one who counts for so many cars. */
  public double stop(VehicleClass vehicleClass, double speedMps, double cars) {
    return STOP_SHARE * weight(vehicleClass) * stopSeconds(speedMps)
        + cars * speedingUpSeconds(speedMps);
  }

  /** By what share a second of waiting grows dearer, for each second that the wait has lasted. */
  public double impatience() {
    return impatience;
  }

  /** The time lost in getting back to this speed. */
  public static double speedingUpSeconds(double speedMps) {
    return speedMps / (2 * ACCELERATION_MPS2);
  }
}
