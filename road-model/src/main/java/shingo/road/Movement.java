package shingo.road;

import shingo.road.geometry.Polyline;

/**
 * One lane-to-lane link across a junction.
 *
 * @param waitingRoomM how far a vehicle that must yield may pull into the junction to wait
 * @param signal the signal that controls it, or {@link #UNSIGNALLED}
 * @param head the position of its light in that signal's lights
 * @param foes the movements whose paths cross or merge with it
 * @param yieldsTo the foes that go first when both may go
 */
public record Movement(
    int id,
    int fromLane,
    int toLane,
    Turn turn,
    Polyline shape,
    double lengthM,
    double speedMps,
    double waitingRoomM,
    int signal,
    int head,
    int[] foes,
    int[] yieldsTo)
    implements Segment {

  public static final int UNSIGNALLED = -1;

  public boolean signalled() {
    return signal != UNSIGNALLED;
  }
}
