package shingo.spi;

/** A vehicle on its way to a stop line. */
public interface Vehicle {
  int movement();

  /** 1 for a whole vehicle. One whose turn or presence is in doubt counts as less. */
  double share();

  /** To the stop line. */
  double distanceM();

  /** When it could cross the line at the earliest, from now. */
  double dueSeconds();

  /** How long it has stood. */
  double waitedSeconds();
}
