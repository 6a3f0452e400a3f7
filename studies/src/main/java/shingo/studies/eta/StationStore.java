package shingo.studies.eta;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.proto.driving.DrivingMessage;
import shingo.road.RoadMap;

/**
 * One base station's SQLite file. Each message is committed as it arrives, so a killed process
 * loses none.
 */
final class StationStore implements AutoCloseable {
  private static final int VERSION = 1;

  /** "SHGO". */
  private static final int APPLICATION = 0x5348474f;

  private static final int KEPT_PER_ROAD = 500;
  private static final int TRIM_EVERY = 50;

  /** With fewer passages before a time than this, later ones are used too. */
  private static final int ENOUGH = 30;

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE map (digest TEXT NOT NULL)",
          "CREATE TABLE cycles (road TEXT PRIMARY KEY, green_start_ms INTEGER NOT NULL, green_ms INTEGER NOT NULL, cycle_ms REAL NOT NULL)",
          "CREATE TABLE passages (id INTEGER PRIMARY KEY, road TEXT NOT NULL, across INTEGER NOT NULL, due_ms INTEGER NOT NULL, pass_ms INTEGER NOT NULL, start_ms INTEGER, ahead INTEGER NOT NULL, UNIQUE (road, due_ms, pass_ms) ON CONFLICT REPLACE)",
          "CREATE INDEX by_road ON passages (road, id)",
          "PRAGMA application_id = " + APPLICATION,
          "PRAGMA user_version = " + VERSION);

  private interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final RoadMap map;
  private final String place;
  private final Int2IntOpenHashMap added = new Int2IntOpenHashMap();
  private final Connection connection;

  /** Opens or makes the file, or with none keeps all in memory. */
  StationStore(@Nullable Path file, RoadMap map, String digest) {
    this.map = map;
    place = String.valueOf(file);
    var config = new SQLiteConfig();
    config.setBusyTimeout(10_000);
    config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
    try {
      connection =
          config.createConnection("jdbc:sqlite:" + (file == null ? ":memory:" : file.toUri()));
    } catch (SQLException e) {
      throw unusable(e);
    }
    try {
      prepare(digest);
    } catch (SQLException e) {
      close();
      throw unusable(e);
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  private BadInputException unusable(SQLException e) {
    return new BadInputException(
        place
            + ": this cannot be opened as a base station's file ("
            + e.getMessage()
            + "). Restore it, or use another folder.");
  }

  private void prepare(String digest) throws SQLException {
    if (number("SELECT count(*) FROM sqlite_master") == 0) {
      connection.setAutoCommit(false);
      for (String statement : SCHEMA) {
        execute(statement);
      }
      execute("INSERT INTO map VALUES (?)", digest);
      connection.setAutoCommit(true);
    }
    if (number("PRAGMA application_id") != APPLICATION) {
      throw new BadInputException(
          place + ": this database is not a base station's. Use another folder.");
    }
    if (number("PRAGMA user_version") != VERSION) {
      throw new BadInputException(
          place
              + ": it has schema version "
              + number("PRAGMA user_version")
              + ", and this release reads "
              + VERSION
              + ". Upgrade Shingo.");
    }
    if (!rows("SELECT digest FROM map", row -> row.getString(1)).contains(digest)) {
      throw new BadInputException(place + ": it was learned on another map. Use another folder.");
    }
    execute("PRAGMA journal_mode = WAL");
    execute("PRAGMA synchronous = NORMAL");
  }

  boolean empty() {
    return guarded(() -> number("SELECT count(*) FROM passages") == 0);
  }

  void put(DrivingMessage.Cycle cycle) {
    guarded(
        () ->
            execute(
                "INSERT OR REPLACE INTO cycles VALUES (?, ?, ?, ?)",
                name(cycle.road()),
                cycle.greenStartMs(),
                cycle.greenMs(),
                cycle.cycleMs()));
  }

  void put(DrivingMessage.Passage passage) {
    String road = name(passage.road());
    guarded(
        () ->
            execute(
                "INSERT INTO passages VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                road,
                passage.across(),
                passage.dueMs(),
                passage.passMs(),
                passage.startMs().isPresent() ? Long.valueOf(passage.startMs().getAsLong()) : null,
                passage.ahead()));
    if (added.addTo(passage.road(), 1) % TRIM_EVERY == 0) {
      guarded(
          () ->
              execute(
                  "DELETE FROM passages WHERE road = ?1 AND id <= (SELECT id FROM passages WHERE road = ?1 ORDER BY id DESC LIMIT 1 OFFSET ?2)",
                  road,
                  KEPT_PER_ROAD));
    }
  }

  DrivingMessage.@Nullable Cycle cycle(int road) {
    return guarded(
            () ->
                rows(
                    "SELECT green_start_ms, green_ms, cycle_ms FROM cycles WHERE road = ?",
                    row ->
                        new DrivingMessage.Cycle(
                            road, row.getLong(1), row.getInt(2), row.getDouble(3)),
                    name(road)))
        .stream()
        .findFirst()
        .orElse(null);
  }

  /** Those up to a time, the last learned first. */
  List<DrivingMessage.Passage> passages(int road, long untilMs) {
    List<DrivingMessage.Passage> all =
        guarded(
            () ->
                rows(
                    "SELECT across, due_ms, pass_ms, start_ms, ahead FROM passages WHERE road = ? ORDER BY id DESC",
                    row ->
                        new DrivingMessage.Passage(
                            road,
                            row.getBoolean(1),
                            row.getLong(2),
                            row.getLong(3),
                            row.getObject(4) == null
                                ? OptionalLong.empty()
                                : OptionalLong.of(row.getLong(4)),
                            row.getInt(5)),
                    name(road)));
    List<DrivingMessage.Passage> before =
        all.stream().filter(one -> one.passMs() <= untilMs).toList();
    return before.size() < ENOUGH ? all : before;
  }

  private String name(int road) {
    return map.road(road).name();
  }

  private interface Work<T> {
    T run() throws SQLException;
  }

  private <T> T guarded(Work<T> work) {
    try {
      return work.run();
    } catch (SQLException e) {
      throw new RunFailedException(
          place + ": " + e.getMessage() + ". Free some space, or restore the file.", e);
    }
  }

  private long number(String query) throws SQLException {
    return rows(query, row -> row.getLong(1)).get(0);
  }

  private boolean execute(String statement, @Nullable Object... values) throws SQLException {
    return rows(statement, row -> true, values).isEmpty();
  }

  private <T> List<T> rows(String statement, RowReader<T> reader, @Nullable Object... values)
      throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(statement)) {
      for (int i = 0; i < values.length; i++) {
        prepared.setObject(i + 1, values[i]);
      }
      List<T> rows = new ArrayList<>();
      if (prepared.execute()) {
        try (ResultSet result = prepared.getResultSet()) {
          while (result.next()) {
            rows.add(reader.read(result));
          }
        }
      }
      return rows;
    }
  }

  @Override
  public void close() {
    guarded(
        () -> {
          connection.close();
          return true;
        });
  }
}
