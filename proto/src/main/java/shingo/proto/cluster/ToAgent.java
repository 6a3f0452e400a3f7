package shingo.proto.cluster;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.NeighbourMessage;

/** A message for one copy of one agent of one run. */
public record ToAgent(long run, int signal, int shard, int epoch, Body body) implements Packet {
  /** The epoch of a message for whichever copy there is. */
  public static final int ANY_EPOCH = 0;

  /** What an agent can be told. */
  public sealed interface Body {}

  /** What an agent takes while it runs. */
  public sealed interface Input extends Body {}

  /** All that a node needs to make the agent. */
  public record Start(
      String replyTo,
      String sumocfg,
      String settings,
      long mapDigest,
      String controller,
      long seed,
      long startMs)
      implements Body {}

  /**
   * One second's input.
   *
   * @param absent the neighbours that have no agent in it
   * @param neighbourShards on a cluster, where each neighbour's agent is
   */
  public record Tick(
      long nowMs,
      long lastMs,
      CabinetReport report,
      List<Beacon> beacons,
      int[] absent,
      LiveOverrides overrides,
      int[] neighbourShards)
      implements Input {
    private static final int[] NO_SHARDS = {};

    /** For an agent whose neighbours are in the same process. */
    public Tick(
        long nowMs,
        long lastMs,
        CabinetReport report,
        List<Beacon> beacons,
        int[] absent,
        LiveOverrides overrides) {
      this(nowMs, lastMs, report, beacons, absent, overrides, NO_SHARDS);
    }

    public Tick among(int[] absentNeighbours, int[] shards) {
      return new Tick(nowMs, lastMs, report, beacons, absentNeighbours, overrides, shards);
    }
  }

  /**
   * A neighbour's message, or with none its word that there is none.
   *
   * @param exchange nothing more will come for this exchange of the tick, or for any before it
   */
  public record Post(int from, long nowMs, int exchange, @Nullable NeighbourMessage message)
      implements Input {
    /** The exchange of a message that belongs to another tick. */
    public static final int STRAY = -1;
  }

  /** The time for the tick at {@code nowMs} is up. */
  public record Deadline(long nowMs) implements Input {}

  /** The run is over, or has given up this copy of the agent. */
  public record Stop() implements Body {}
}
