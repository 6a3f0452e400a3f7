package shingo.road.grid;

import shingo.road.Turn;

/** A direction of travel on a grid. */
enum Compass {
  NORTH(0, 1),
  EAST(1, 0),
  SOUTH(0, -1),
  WEST(-1, 0);

  final int east;
  final int north;

  Compass(int east, int north) {
    this.east = east;
    this.north = north;
  }

  boolean onRow() {
    return north == 0;
  }

  Compass after(Turn turn) {
    return switch (turn) {
      case STRAIGHT -> this;
      case RIGHT ->
          switch (this) {
            case NORTH -> EAST;
            case EAST -> SOUTH;
            case SOUTH -> WEST;
            case WEST -> NORTH;
          };
      case BACK -> after(Turn.RIGHT).after(Turn.RIGHT);
      case LEFT -> after(Turn.BACK).after(Turn.RIGHT);
    };
  }
}
