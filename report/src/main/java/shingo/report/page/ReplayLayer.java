package shingo.report.page;

import java.util.List;
import shingo.road.StatelessRandom;

/**
 * A part of a replay that is stored by itself, so that it can be dropped when the replay grows too
 * large. The last goes first.
 */
enum ReplayLayer {
  LIGHTS(0, 0),
  FIRST_EIGHTH(8, 0),
  DECISIONS_EVERY_30_S(0, 30),
  SECOND_EIGHTH(4, 0),
  SECOND_QUARTER(2, 0),
  DECISIONS_EVERY_5_S(0, 5),
  SECOND_HALF(1, 0),
  DECISIONS_EVERY_SECOND(0, 1);

  private static final List<ReplayLayer> ALL = List.of(values());

  /** With those before it, this layer holds one vehicle in so many. 0 if it holds none. */
  final int oneVehicleIn;

  /** With those before it, this layer holds decisions this many seconds apart. 0 if none. */
  final int everySeconds;

  ReplayLayer(int oneVehicleIn, int everySeconds) {
    this.oneVehicleIn = oneVehicleIn;
    this.everySeconds = everySeconds;
  }

  /** By a hash, so that two replays of the same traffic keep the same vehicles. */
  static ReplayLayer ofVehicle(int vehicle) {
    long bits = StatelessRandom.bits(0, vehicle, 0, 0);
    for (ReplayLayer layer : ALL) {
      if (layer.oneVehicleIn > 0 && bits % layer.oneVehicleIn == 0) {
        return layer;
      }
    }
    throw new AssertionError("every number is a multiple of 1");
  }

  static ReplayLayer ofDecision(int second) {
    return ALL.stream()
        .filter(layer -> layer.everySeconds > 0 && second % layer.everySeconds == 0)
        .findFirst()
        .orElseThrow();
  }
}
