package shingo.spi;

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
}
