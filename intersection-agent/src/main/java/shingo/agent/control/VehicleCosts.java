package shingo.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.agent.site.AgentSettings;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;

/** A vehicle's cost, {@code c·(k·stops + delay)}, in seconds of a petrol car's idling. */
@SuppressWarnings("EnumOrdinal")
public final class VehicleCosts {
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
  private final double[] weights = new double[VehicleClass.values().length];
  private final double[] idleWeights = new double[weights.length];
  private final double[] stopSeconds;

  public VehicleCosts(AgentSettings settings) {
    co2 = settings.objective() == AgentSettings.Objective.CO2;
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

  /** The time lost in getting back to this speed. */
  public static double speedingUpSeconds(double speedMps) {
    return speedMps / 4;
  }
}
