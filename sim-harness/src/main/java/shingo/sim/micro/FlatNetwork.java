package shingo.sim.micro;

import java.util.Arrays;
import java.util.stream.IntStream;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.road.geometry.Polyline;
import shingo.road.signal.Light;

/** The map in flat arrays, by segment, with each movement's present light. */
final class FlatNetwork {
  /** The route ends on this lane. */
  static final int END = -1;

  /** The route goes on, but not from this lane. */
  static final int WRONG_LANE = -2;

  final RoadMap map;
  final int lanes;
  final int segments;

  /** Whether any road has more than one lane. */
  final boolean wide;

  final Polyline[] shape;
  final double[] lengthM;
  final double[] limitMps;

  /** The road of a lane, or the one that a movement leads onto. */
  final int[] road;

  // For movements only.
  final int[] fromLane;
  final int[] toLane;
  final boolean[] signalled;
  final int[][] foes;
  final int[][] yieldsTo;
  final Light[] light;

  /** The signal that a movement belongs to. */
  final int[] signal;

  // A signal's movements as the bits of a word: a movement's own, its foes', and those of all that
  // share its exit. An unsignalled movement has none.
  final long[] bit;
  final long[] foeBits;
  final long[] sameExitBits;

  // For lanes only: the movements that leave and enter them.
  final int[][] leaving;
  final int[][] entering;

  FlatNetwork(RoadMap map) {
    this.map = map;
    lanes = map.lanes().size();
    segments = lanes + map.movements().size();
    lengthM = IntStream.range(0, segments).mapToDouble(id -> segment(id).lengthM()).toArray();
    limitMps = IntStream.range(0, segments).mapToDouble(id -> segment(id).speedMps()).toArray();
    shape =
        IntStream.range(0, segments).mapToObj(id -> segment(id).shape()).toArray(Polyline[]::new);
    wide = lanes > map.roads().size();
    signal = new int[segments];
    bit = new long[segments];
    foeBits = new long[segments];
    sameExitBits = new long[segments];
    road = new int[segments];
    fromLane = new int[segments];
    toLane = new int[segments];
    signalled = new boolean[segments];
    foes = new int[segments][];
    yieldsTo = new int[segments][];
    light = new Light[segments];
    Arrays.fill(light, Light.RED);
    leaving = new int[lanes][];
    entering = new int[lanes][];
    for (Lane lane : map.lanes()) {
      road[lane.id()] = lane.road();
      leaving[lane.id()] =
          map.leavingLane(lane.id()).stream().mapToInt(movement -> lanes + movement.id()).toArray();
      entering[lane.id()] =
          map.enteringLane(lane.id()).stream()
              .mapToInt(movement -> lanes + movement.id())
              .toArray();
    }
    for (Movement movement : map.movements()) {
      int id = lanes + movement.id();
      road[id] = map.toRoad(movement);
      fromLane[id] = movement.fromLane();
      toLane[id] = movement.toLane();
      signalled[id] = movement.signalled();
      foes[id] = Arrays.stream(movement.foes()).map(foe -> lanes + foe).toArray();
      yieldsTo[id] = Arrays.stream(movement.yieldsTo()).map(foe -> lanes + foe).toArray();
      signal[id] = Math.max(0, movement.signal());
      bit[id] = movement.signalled() ? 1L << movement.head() : 0;
    }
    for (int id = lanes; id < segments; id++) {
      foeBits[id] = bits(foes[id]);
      sameExitBits[id] = bits(entering[toLane[id]]);
    }
  }

  private long bits(int[] movements) {
    long bits = 0;
    for (int movement : movements) {
      bits |= bit[movement];
    }
    return bits;
  }

  Segment segment(int id) {
    return id < lanes ? map.lane(id) : map.movement(id - lanes);
  }

  /** The movement by which a route goes on from a lane of its road at {@code index}. */
  int movement(int lane, int[] route, int index) {
    if (index + 1 == route.length) {
      return END;
    }
    for (int movement : leaving[lane]) {
      // Nobody changes lanes in a pocket, so the way into one must suit the turn after it.
      if (road[movement] == route[index + 1]
          && (signalled[movement] || movement(toLane[movement], route, index + 1) != WRONG_LANE)) {
        return movement;
      }
    }
    return WRONG_LANE;
  }

  /** Which way to change from a wrong lane: 1 for inwards, -1 for towards the kerb. */
  int side(int lane, int[] route, int index) {
    for (int inner = lane + 1; inner < lanes && road[inner] == road[lane]; inner++) {
      if (movement(inner, route, index) != WRONG_LANE) {
        return 1;
      }
    }
    return -1;
  }
}
