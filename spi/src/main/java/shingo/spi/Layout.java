package shingo.spi;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * One signal as it is built. A movement is one lane-to-lane link, and a stage is a set of movements
 * that are green together. Both are numbered from 0.
 */
public interface Layout {
  /** The signal's name in the map. */
  String name();

  int stages();

  int movements();

  /** Whether the movement may go in this stage, be it only through gaps. */
  boolean green(int stage, int movement);

  /** Whether it may go in this stage without yielding. */
  boolean priority(int stage, int movement);

  /** Where a movement comes from and leads to. */
  Movement movement(int movement);

  List<Neighbour> neighbours();

  /** What {@code --param KEY=VALUE} has given. The map cannot be changed. */
  Map<String, String> params();

  /** From 0 to 2^31 - 1. It follows from the run's seed, and differs from signal to signal. */
  long seed();

  /**
   * This controller's own generator, from {@link #seed}. With any other, a run cannot be repeated.
   */
  RandomGenerator random();
}
