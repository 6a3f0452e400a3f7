package shingo.road.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;

/**
 * The streets of a long island in the manner of Manhattan, cut from a grid. It has a narrowing in
 * the north, a park in the middle, and a diagonal south of the park. Arterials are two-way. Every
 * other street is one-way, and the shore road runs clockwise.
 *
 * <p>Every second avenue is an arterial. So are the diagonal, and the five streets at which the
 * park and the inner loops end.
 */
public final class Island {
  public static final int LEAST_ROWS = 20;
  public static final int LEAST_COLUMNS = 7;

  /** A junction. Rows count from the north, and columns from the west. */
  record Node(int row, int column) {
    String name() {
      return "r" + row + "c" + column;
    }
  }

  /** One direction of one block of a street. */
  record Block(Node from, Node to) {
    Block reversed() {
      return new Block(to, from);
    }
  }

  /**
   * A stretch of the island.
   *
   * @param until the share of the island's length at which it ends
   * @param west how many columns the water takes on that side, at most
   */
  private record Stretch(double until, int west, int east) {}

  private static final int ALL_IT_CAN = Integer.MAX_VALUE;
  private static final List<Stretch> COAST =
      List.of(
          new Stretch(0.14, 1, 0),
          new Stretch(0.30, ALL_IT_CAN, ALL_IT_CAN),
          new Stretch(0.38, 0, 1),
          new Stretch(0.87, 0, 0),
          new Stretch(1, 1, 3));

  private final int rows;
  private final int columns;
  private final int centre;
  private final int parkNorth;
  private final int parkSouth;

  /** The last arterial street of the wide part. */
  private final int downtown;

  /** Whether each is part of an arterial. */
  final Map<Block, Boolean> blocks = new LinkedHashMap<>();

  private final List<Node> shore = new ArrayList<>();
  private final List<List<Node>> arterials = new ArrayList<>();

  /** The columns are 7, 11, 15 and so on, so that the park lies between two arterials. */
  public Island(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    centre = columns / 2;
    parkNorth = rowAt(0.38) + 1;
    parkSouth = rowAt(0.60);
    downtown = rowAt(0.87) - 1;
    traceShore();
    for (int i = 0; i < shore.size(); i++) {
      blocks.put(new Block(shore.get(i), shore.get((i + 1) % shore.size())), false);
    }
    for (int column = 0; column < columns; column++) {
      int x = column;
      // West of the centre they run north, as the shore road and the inner loops do.
      street(
          IntStream.range(0, rows)
              .mapToObj(row -> new Node(x <= centre ? rows - 1 - row : row, x))
              .toList(),
          column % 2 == 0);
    }
    int reach = Math.min(downtown - parkSouth, 2 * centre - 2);
    street(
        IntStream.rangeClosed(0, reach)
            .mapToObj(i -> new Node(parkSouth + i, centre - reach / 2 + i))
            .toList(),
        true);
    for (int row = 0; row < rows; row++) {
      int y = row;
      boolean arterial = List.of(1, parkNorth, parkSouth, downtown, rows - 2).contains(row);
      boolean east = arterial ? row <= parkNorth : row % 2 == 0;
      street(
          IntStream.range(0, columns)
              .mapToObj(column -> new Node(y, east ? column : columns - 1 - column))
              .toList(),
          arterial);
    }
  }

  private int rowAt(double share) {
    return (int) Math.round(share * (rows - 1));
  }

  /** Of the blocks just south of a row. */
  private Stretch stretch(int row) {
    return COAST.stream().filter(one -> row < rowAt(one.until())).findFirst().orElseThrow();
  }

  private int west(int row) {
    return Math.min(stretch(row).west(), centre - 2);
  }

  private int east(int row) {
    return columns - 1 - Math.min(stretch(row).east(), centre - 2);
  }

  private void traceShore() {
    shore.add(new Node(rows - 1, west(rows - 2)));
    for (int row = rows - 2; row >= 0; row--) {
      shoreTo(row + 1, west(row));
      shore.add(new Node(row, west(row)));
    }
    for (int row = 0; row < rows - 1; row++) {
      shoreTo(row, east(row));
      shore.add(new Node(row + 1, east(row)));
    }
    shoreTo(rows - 1, west(rows - 2) + 1);
  }

  private void shoreTo(int row, int column) {
    for (int at = shore.get(shore.size() - 1).column(); at != column; ) {
      at += Integer.signum(column - at);
      shore.add(new Node(row, at));
    }
  }

  /** Whether there is a plot south-east of a junction. */
  private boolean land(int row, int column) {
    return row >= 0 && row < rows - 1 && column >= west(row) && column < east(row);
  }

  private boolean park(int row, int column) {
    return row >= parkNorth && row < parkSouth && column >= centre - 1 && column <= centre;
  }

  /** Whether a block has land on both sides, and is not within the park. */
  private boolean inland(Block block) {
    int row = Math.min(block.from().row(), block.to().row());
    int column = Math.min(block.from().column(), block.to().column());
    int otherRow = row - (block.from().row() == block.to().row() ? 1 : 0);
    int otherColumn = column - (block.from().column() == block.to().column() ? 1 : 0);
    return land(row, column)
        && land(otherRow, otherColumn)
        && !(park(row, column) && park(otherRow, otherColumn));
  }

  private void street(List<Node> nodes, boolean arterial) {
    List<Node> run = null;
    for (int i = 1; i < nodes.size(); i++) {
      var block = new Block(nodes.get(i - 1), nodes.get(i));
      if (!inland(block)) {
        run = null;
        continue;
      }
      blocks.put(block, arterial);
      if (arterial) {
        blocks.put(block.reversed(), true);
        if (run == null) {
          run = new ArrayList<>(List.of(block.from()));
          arterials.add(run);
        }
        run.add(block.to());
      }
    }
  }

  /**
   * Each arterial by its signals, in the direction of an inner loop there. The avenues come first,
   * then the diagonal, and then the streets.
   */
  public List<List<String>> arterials(RoadMap map) {
    return corridors(map, arterials.stream());
  }

  /** Those of the arterials that run the length of the island. */
  public List<List<String>> avenues(RoadMap map) {
    return corridors(
        map, arterials.stream().filter(nodes -> nodes.get(0).column() == nodes.get(1).column()));
  }

  private static List<List<String>> corridors(RoadMap map, Stream<List<Node>> streets) {
    return streets.map(nodes -> signals(map, nodes)).filter(names -> names.size() > 1).toList();
  }

  /**
   * Clockwise loops, by their signals. There is one on each pair of arterial avenues, then the
   * shore road, and last one round the park.
   */
  public List<List<String>> loops(RoadMap map) {
    List<List<Node>> loops = new ArrayList<>(List.of(rectangle(1, rows - 2, 1)));
    for (int half = 3; half < centre; half += 2) {
      loops.add(rectangle(parkNorth, downtown, half));
    }
    loops.add(shore);
    loops.add(rectangle(parkNorth, parkSouth, 1));
    return loops.stream().map(nodes -> signals(map, nodes)).toList();
  }

  private List<Node> rectangle(int north, int south, int half) {
    List<Node> nodes = new ArrayList<>();
    Node at = new Node(south, centre - half);
    for (Node corner :
        List.of(
            new Node(north, centre - half),
            new Node(north, centre + half),
            new Node(south, centre + half),
            at)) {
      while (!at.equals(corner)) {
        nodes.add(at);
        at =
            new Node(
                at.row() + Integer.signum(corner.row() - at.row()),
                at.column() + Integer.signum(corner.column() - at.column()));
      }
    }
    return nodes;
  }

  private static List<String> signals(RoadMap map, List<Node> nodes) {
    List<String> names = map.signals().stream().map(Signal::name).toList();
    return nodes.stream().map(Node::name).filter(names::contains).toList();
  }
}
