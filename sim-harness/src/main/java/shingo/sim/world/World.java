package shingo.sim.world;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import shingo.road.Segment;
import shingo.road.signal.Lights;
import shingo.vehicle.VehicleState;

/** Vehicles that obey the lights they are shown. Used by one thread at a time. */
public interface World extends AutoCloseable {
  /** A run goes on for at most this long after the demand's end. */
  long DRAIN_MS = 1_800_000;

  /** The first of a queue is this near its line, and so is one who is due there within 3 s. */
  static double nearM(double speedMps) {
    return 5 + 3 * speedMps;
  }

  /** Is told of a vehicle near a signal, and of the head that it goes by. */
  interface Nearby {
    void at(int signal, int head, double speedMps);
  }

  /** A signal's approach runs through its junction, and from this far back or the signal before. */
  double APPROACH_M = 300;

  /** Is told of each vehicle on the road, and of the signal whose approach it is on. */
  interface Approaching {
    /** Stands for the movement of a vehicle that has no signal near. */
    int NONE = -1;

    /**
     * Tells of one vehicle.
     *
     * @param slot a small number that is its own for as long as it is on the road
     * @param enteredMs when it entered, which tells it from the slot's earlier vehicles
     * @param movement the id of the signalled movement that it is on or bound for, or {@link #NONE}
     * @param distanceM to the stop line; below 0 once it has crossed that
     * @param queueM how far its rear is from the stop line if it stands in traffic, or else 0
     * @param lostSeconds the time that it has lost on the road so far
     * @param stops how often it has stopped so far
     */
    void at(
        int slot,
        long enteredMs,
        int movement,
        double distanceM,
        double queueM,
        double lostSeconds,
        int stops);
  }

  /** Is told of each vehicle on the road, with its totals so far. */
  interface OnRoad {
    /** The slot and the time of entry are as for {@link Approaching#at}. */
    void at(
        int slot,
        long enteredMs,
        Segment segment,
        double alongM,
        boolean standing,
        double stoodSeconds,
        double co2Grams);
  }

  long nowMs();

  /** When the demand ends, if that is known. */
  OptionalLong demandEndMs();

  /** Whether every vehicle has arrived, or the time is up. */
  boolean over();

  /** Sets a signal's lights from now on. */
  void show(int signal, Lights lights);

  /** The world's own signal controllers, or null if it shows only what it is told to. */
  default @Nullable OwnPrograms ownPrograms() {
    return null;
  }

  /** Holds these vehicles back from now on, and lets all others go. */
  void steer(List<SpeedCap> speedCaps);

  void step();

  /** Whether its steps are made in another process, which leaves this thread free meanwhile. */
  default boolean stepsElsewhere() {
    return false;
  }

  /** Makes a step, and some work that sees the world as it was before that step. */
  default void step(Runnable meanwhile) {
    meanwhile.run();
    step();
  }

  /** The vehicles on the road now, in an order that depends only on the run. */
  List<VehicleState> vehicles();

  /** Tells of each vehicle that is on a signalled movement, or within {@link #nearM} of one. */
  void nearSignals(Nearby each);

  /** Tells of each vehicle on the road. A world with no signals need not. */
  default void approaching(Approaching each) {}

  /** Tells of each vehicle on the road. A world with no signals need not. */
  default void onRoad(OnRoad each) {}

  /** The heads of a signal's crossings at which somebody is waiting. */
  int[] calledHeads(int signal);

  /** What the user should know of this run. The list is complete after {@link #finish}. */
  default List<Warning> warnings() {
    return List.of();
  }

  /** Ends the run and gives what happened. */
  Outcome finish();

  @Override
  void close();
}
