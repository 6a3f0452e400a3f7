package shingo.road;

/** Which way a movement leaves its junction. */
public enum Turn {
  STRAIGHT,
  LEFT,
  RIGHT,
  BACK
}
