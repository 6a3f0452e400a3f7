package shingo.proto;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.WireReader.Unusual;

/** The messages between neighbours, by their field numbers in shingo.proto. */
final class NeighbourMessageCodec {
  private static final byte[] NO_BYTES = {};

  private NeighbourMessageCodec() {}

  static void write(NeighbourMessage message, WireWriter out) {
    out.uint32(1, message.from());
    out.int64(2, message.timeMs());
    if (message instanceof Forecast forecast) {
      write(forecast, out);
    } else if (message instanceof Traffic traffic) {
      out.uint32(3, traffic.amount());
      out.float32(4, traffic.queued());
      out.float32(5, traffic.queuedHeard());
      Traffic.RelayedCount relayed = traffic.relayed();
      if (relayed != null) {
        int start = out.open(6);
        out.uint32(1, relayed.origin());
        out.int64(2, relayed.timeMs());
        out.float32(3, relayed.queued());
        out.float32(4, relayed.queuedHeard());
        out.close(start);
      }
    } else if (message instanceof Rank rank) {
      out.uint32(3, rank.iteration());
      out.uint32(4, rank.rank());
    } else if (message instanceof ControllerMessage own) {
      out.bytes(3, own.payload());
    } else {
      out.uint32(3, message.exchange());
    }
  }

  private static void write(Forecast forecast, WireWriter out) {
    for (Forecast.Coming coming : forecast.coming()) {
      int start = out.open(3);
      out.fixed32(1, coming.vehicle());
      out.uint32(2, Fields.number(coming.kind()));
      out.uint32(3, coming.road());
      out.sint32(4, Fields.scaled(coming.alongM(), 10));
      out.uint32(5, Fields.scaled(coming.afterSeconds(), 1000));
      out.uint32(6, Fields.scaled(coming.speedMps(), 100));
      out.uint32(7, Fields.scaled(coming.waitSeconds(), 1000));
      out.bool(8, coming.nextRoads() != null);
      out.uint32s(9, coming.nextRoads());
      out.bool(10, coming.hasPriority());
      out.close(start);
    }
    for (Forecast.Outlook outlook : forecast.outlooks()) {
      int start = out.open(4);
      out.uint32(1, outlook.head());
      out.bytes(2, outlook.waitSeconds());
      out.uint32(3, Fields.scaled(outlook.movesSeconds(), 1000));
      out.close(start);
    }
    out.float32(5, forecast.queued());
    out.float32(6, forecast.queuedHeard());
    for (Forecast.Discharge discharge : forecast.discharges()) {
      int start = out.open(12);
      out.uint32(1, discharge.road());
      out.float32(2, discharge.meanPerSecond());
      out.bytes(3, discharge.hundredths());
      out.close(start);
    }
    for (Forecast.Storage storage : forecast.storages()) {
      int start = out.open(13);
      out.uint32(1, storage.road());
      out.float32(2, storage.room());
      out.float32(3, storage.price());
      out.bool(4, storage.blocked());
      out.close(start);
    }
    Coordination coordination = forecast.coordination();
    if (coordination != null) {
      CoordinationCodec.write(14, coordination, out);
    }
  }

  static Traffic traffic(WireReader in) throws Unusual {
    int from = 0;
    long timeMs = 0;
    int amount = 0;
    Traffic.RelayedCount relayed = null;
    float queued = 0;
    float queuedHeard = 0;
    while (in.more()) {
      switch (in.field()) {
        case 1 -> from = in.uint32();
        case 2 -> timeMs = in.int64();
        case 3 -> amount = in.uint32();
        case 4 -> queued = in.float32();
        case 5 -> queuedHeard = in.float32();
        case 6 -> relayed = relayedCount(in);
        default -> throw new Unusual();
      }
    }
    return new Traffic(from, timeMs, amount, queued, queuedHeard, relayed);
  }

  private static Traffic.RelayedCount relayedCount(WireReader in) throws Unusual {
    int origin = 0;
    long timeMs = 0;
    float queued = 0;
    float queuedHeard = 0;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> origin = in.uint32();
        case 2 -> timeMs = in.int64();
        case 3 -> queued = in.float32();
        case 4 -> queuedHeard = in.float32();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Traffic.RelayedCount(origin, timeMs, queued, queuedHeard);
  }

  static Rank rank(WireReader in) throws Unusual {
    int from = 0;
    long timeMs = 0;
    int iteration = 0;
    int rank = 0;
    while (in.more()) {
      switch (in.field()) {
        case 1 -> from = in.uint32();
        case 2 -> timeMs = in.int64();
        case 3 -> iteration = in.uint32();
        case 4 -> rank = in.uint32();
        default -> throw new Unusual();
      }
    }
    return new Rank(from, timeMs, iteration, rank);
  }

  /** It has the fields of a rank, but for the last. */
  static DeadlinePassed deadline(WireReader in) throws Unusual {
    Rank alike = rank(in);
    return new DeadlinePassed(alike.from(), alike.timeMs(), alike.iteration());
  }

  static ControllerMessage controllerMessage(WireReader in) throws Unusual {
    int from = 0;
    long timeMs = 0;
    byte[] payload = NO_BYTES;
    while (in.more()) {
      switch (in.field()) {
        case 1 -> from = in.uint32();
        case 2 -> timeMs = in.int64();
        case 3 -> payload = in.bytes();
        default -> throw new Unusual();
      }
    }
    return new ControllerMessage(from, timeMs, payload);
  }

  static Forecast forecast(WireReader in) throws Unusual {
    int from = 0;
    long timeMs = 0;
    List<Forecast.Coming> coming = new ArrayList<>();
    List<Forecast.Outlook> outlooks = new ArrayList<>();
    List<Forecast.Discharge> discharges = new ArrayList<>();
    List<Forecast.Storage> storages = new ArrayList<>();
    Coordination coordination = null;
    float queued = 0;
    float queuedHeard = 0;
    while (in.more()) {
      switch (in.field()) {
        case 1 -> from = in.uint32();
        case 2 -> timeMs = in.int64();
        case 3 -> coming.add(coming(in));
        case 4 -> outlooks.add(outlook(in));
        case 5 -> queued = in.float32();
        case 6 -> queuedHeard = in.float32();
        case 12 -> discharges.add(discharge(in));
        case 13 -> storages.add(storage(in));
        case 14 -> coordination = readOnce(coordination, in);
        default -> throw new Unusual();
      }
    }
    return new Forecast(
        from, timeMs, coming, outlooks, queued, queuedHeard, discharges, storages, coordination);
  }

  /** One that is sent in parts is left to the generated classes to join. */
  private static Coordination readOnce(@Nullable Coordination before, WireReader in)
      throws Unusual {
    if (before != null) {
      throw new Unusual();
    }
    return CoordinationCodec.read(in);
  }

  private static Forecast.Storage storage(WireReader in) throws Unusual {
    int road = 0;
    float room = 0;
    float price = 0;
    boolean blocked = false;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> road = in.uint32();
        case 2 -> room = in.float32();
        case 3 -> price = in.float32();
        case 4 -> blocked = in.bool();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Forecast.Storage(road, room, price, blocked);
  }

  private static Forecast.Discharge discharge(WireReader in) throws Unusual {
    int road = 0;
    float mean = 0;
    byte[] hundredths = NO_BYTES;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> road = in.uint32();
        case 2 -> mean = in.float32();
        case 3 -> hundredths = in.bytes();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Forecast.Discharge(road, mean, hundredths);
  }

  private static Forecast.Coming coming(WireReader in) throws Unusual {
    int vehicle = 0;
    int kind = 0;
    int road = 0;
    int alongDm = 0;
    int afterMs = 0;
    int speedCmPerS = 0;
    int waitMs = 0;
    boolean announces = false;
    boolean hasPriority = false;
    int[] nextRoads = WireReader.NO_INTS;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> vehicle = in.fixed32();
        case 2 -> kind = in.uint32();
        case 3 -> road = in.uint32();
        case 4 -> alongDm = in.sint32();
        case 5 -> afterMs = in.uint32();
        case 6 -> speedCmPerS = in.uint32();
        case 7 -> waitMs = in.uint32();
        case 8 -> announces = in.bool();
        case 9 -> nextRoads = in.uint32s(nextRoads);
        case 10 -> hasPriority = in.bool();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Forecast.Coming(
        vehicle,
        Fields.kind(kind),
        road,
        alongDm / 10.0,
        afterMs / 1000.0,
        speedCmPerS / 100.0,
        waitMs / 1000.0,
        announces ? nextRoads : null,
        hasPriority);
  }

  private static Forecast.Outlook outlook(WireReader in) throws Unusual {
    int head = 0;
    byte[] waits = NO_BYTES;
    int movesMs = 0;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> head = in.uint32();
        case 2 -> waits = in.bytes();
        case 3 -> movesMs = in.uint32();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Forecast.Outlook(head, waits, movesMs / 1000.0);
  }
}
