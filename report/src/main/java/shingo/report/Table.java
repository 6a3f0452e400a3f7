package shingo.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of text, lined up: the first few to the left, and the rest to the right. */
public final class Table {
  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  public Table(int textColumns) {
    this.textColumns = textColumns;
  }

  /** Control characters are dropped, so that a name from a map cannot steer the terminal. */
  public Table row(Stream<String> cells) {
    rows.add(cells.map(cell -> cell.replaceAll("\\p{Cc}", "")).toList());
    return this;
  }

  public Table row(String... cells) {
    return row(Arrays.stream(cells));
  }

  /** With one column of text. */
  public static Table of(List<List<String>> rows) {
    var table = new Table(1);
    rows.forEach(row -> table.row(row.stream()));
    return table;
  }

  /** Puts a row above the others. */
  public Table headed(String... cells) {
    row(cells);
    Collections.rotate(rows, 1);
    return this;
  }

  public List<List<String>> rows() {
    return List.copyOf(rows);
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    rows.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(i -> widths[i] = Math.max(widths[i], row.get(i).length())));
    var text = new StringBuilder();
    for (List<String> row : rows) {
      var line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.append(i < textColumns ? row.get(i) + padding : padding + row.get(i)).append("   ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
