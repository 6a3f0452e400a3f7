package shingo.studies.swirl;

import shingo.studies.routing.RouteSettings;

/** One point of the experiment, which is run for each seed. */
record SetUp(Signals signals, int trips, RouteSettings routing) {
  /** At the highest load, with the paper's settings. */
  static SetUp of(IslandSize size, Signals signals, RouteSettings.Method method) {
    return new SetUp(signals, size.trips(), RouteSettings.of(method, size.rounds()));
  }

  SetUp with(Signals others) {
    return new SetUp(others, trips, routing);
  }

  SetUp with(RouteSettings other) {
    return new SetUp(signals, trips, other);
  }

  SetUp withTrips(int others) {
    return new SetUp(signals, others, routing);
  }
}
