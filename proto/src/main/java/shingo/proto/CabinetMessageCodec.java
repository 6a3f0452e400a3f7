package shingo.proto;

import static shingo.proto.WireReader.NO_INTS;

import java.util.ArrayList;
import java.util.List;
import shingo.proto.WireReader.Unusual;

/**
 * Writes and reads the messages between an agent, its cabinet and vehicles, by their field numbers
 * in shingo.proto.
 */
final class CabinetMessageCodec {
  private CabinetMessageCodec() {}

  /** Writes one beacon of a batch. */
  static void write(Beacon beacon, WireWriter out) {
    int start = out.open(1);
    out.fixed32(1, beacon.vehicle());
    out.int64(2, beacon.timeMs());
    out.uint32(3, Fields.number(beacon.kind()));
    out.uint32(4, Fields.scaled(beacon.lengthM(), 100));
    out.uint32(5, Fields.scaled(beacon.speedMps(), 100));
    out.fixed32(6, Fields.scaled(beacon.latDeg(), 1e7));
    out.fixed32(7, Fields.scaled(beacon.lonDeg(), 1e7));
    out.uint32(8, Math.floorMod(Fields.scaled(beacon.headingDeg(), 100), 36_000));
    out.bool(9, beacon.nextRoads() != null);
    out.uint32s(10, beacon.nextRoads());
    out.bool(11, beacon.followsAdvice());
    out.uint32(12, Fields.number(beacon.priority()));
    out.uint32(13, beacon.passengers());
    out.bool(14, beacon.atStop());
    out.close(start);
  }

  /** Adds a batch's beacons to a list. */
  static void beacons(WireReader in, List<Beacon> beacons) throws Unusual {
    while (in.more()) {
      if (in.field() != 1) {
        throw new Unusual();
      }
      int outer = in.enter();
      beacons.add(beacon(in));
      in.leave(outer);
    }
  }

  private static Beacon beacon(WireReader in) throws Unusual {
    int vehicle = 0;
    long timeMs = 0;
    int kind = 0;
    int lengthCm = 0;
    int speedCmPerS = 0;
    int latE7 = 0;
    int lonE7 = 0;
    int headingCdeg = 0;
    boolean announces = false;
    boolean followsAdvice = false;
    int priority = 0;
    int passengers = 0;
    boolean atStop = false;
    int[] nextRoads = NO_INTS;
    while (in.more()) {
      switch (in.field()) {
        case 1 -> vehicle = in.fixed32();
        case 2 -> timeMs = in.int64();
        case 3 -> kind = in.uint32();
        case 4 -> lengthCm = in.uint32();
        case 5 -> speedCmPerS = in.uint32();
        case 6 -> latE7 = in.fixed32();
        case 7 -> lonE7 = in.fixed32();
        case 8 -> headingCdeg = in.uint32();
        case 9 -> announces = in.bool();
        case 10 -> nextRoads = in.uint32s(nextRoads);
        case 11 -> followsAdvice = in.bool();
        case 12 -> priority = in.uint32();
        case 13 -> passengers = in.uint32();
        case 14 -> atStop = in.bool();
        default -> throw new Unusual();
      }
    }
    return new Beacon(
        vehicle,
        timeMs,
        Fields.kind(kind),
        lengthCm / 100.0,
        speedCmPerS / 100.0,
        latE7 / 1e7,
        lonE7 / 1e7,
        headingCdeg / 100.0,
        announces ? nextRoads : null,
        followsAdvice,
        Fields.priority(priority),
        Math.max(0, passengers),
        atStop);
  }

  static void write(SignalTiming timing, WireWriter out) {
    out.uint32(1, timing.signal());
    out.int64(2, timing.timeMs());
    out.string(3, timing.lights());
    out.uint32s(4, timing.minEndMs());
    out.sint32s(5, timing.likelyChangeMs());
    for (SignalTiming.Slot slot : timing.slots()) {
      int start = out.open(6);
      out.fixed32(1, slot.vehicle());
      out.uint32(2, slot.passMs());
      out.uint32(3, slot.ahead());
      out.close(start);
    }
  }

  static SignalTiming timing(WireReader in) throws Unusual {
    int signal = 0;
    long timeMs = 0;
    String lights = "";
    int[] minEndMs = NO_INTS;
    int[] likelyMs = NO_INTS;
    List<SignalTiming.Slot> slots = new ArrayList<>();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> signal = in.uint32();
        case 2 -> timeMs = in.int64();
        case 3 -> lights = in.string();
        case 4 -> minEndMs = in.uint32s(minEndMs);
        case 5 -> likelyMs = in.sint32s(likelyMs);
        case 6 -> slots.add(slot(in));
        default -> throw new Unusual();
      }
    }
    return new SignalTiming(signal, timeMs, lights, minEndMs, likelyMs, slots);
  }

  private static SignalTiming.Slot slot(WireReader in) throws Unusual {
    int outer = in.enter();
    int vehicle = 0;
    int passMs = 0;
    int ahead = 0;
    while (in.more()) {
      switch (in.field()) {
        case 1 -> vehicle = in.fixed32();
        case 2 -> passMs = in.uint32();
        case 3 -> ahead = in.uint32();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new SignalTiming.Slot(vehicle, passMs, ahead);
  }

  static void write(CabinetReport report, WireWriter out) {
    out.int64(1, report.timeMs());
    out.string(2, report.lights());
    out.bool(3, report.hasDetectors());
    out.uint32s(4, report.occupiedLanes());
    out.uint32s(5, report.calledHeads());
  }

  static CabinetReport report(WireReader in) throws Unusual {
    long timeMs = 0;
    String lights = "";
    boolean hasDetectors = false;
    int[] occupied = NO_INTS;
    int[] called = NO_INTS;
    while (in.more()) {
      switch (in.field()) {
        case 1 -> timeMs = in.int64();
        case 2 -> lights = in.string();
        case 3 -> hasDetectors = in.bool();
        case 4 -> occupied = in.uint32s(occupied);
        case 5 -> called = in.uint32s(called);
        default -> throw new Unusual();
      }
    }
    return new CabinetReport(timeMs, lights, hasDetectors, occupied, called);
  }

  static void write(StageRequest request, WireWriter out) {
    out.uint32(1, request.signal());
    out.int64(2, request.epoch());
    out.int64(3, request.timeMs());
    if (request.wish() instanceof StageRequest.Show show) {
      out.always(4, Integer.toUnsignedLong(show.stage()));
      out.bool(6, show.hold());
    } else {
      out.always(5, ((StageRequest.FixedPlan) request.wish()).shiftMs());
    }
    out.uint32s(7, request.vacantHeads());
  }

  static StageRequest request(WireReader in) throws Unusual {
    int signal = 0;
    long epoch = 0;
    long timeMs = 0;
    boolean staged = false;
    long wish = 0;
    boolean hold = false;
    int[] vacantHeads = {};
    while (in.more()) {
      int field = in.field();
      switch (field) {
        case 1 -> signal = in.uint32();
        case 2 -> epoch = in.int64();
        case 3 -> timeMs = in.int64();
        case 4, 5 -> {
          staged = field == 4;
          wish = in.int64();
        }
        case 6 -> hold = in.bool();
        case 7 -> vacantHeads = in.uint32s(vacantHeads);
        default -> throw new Unusual();
      }
    }
    return new StageRequest(
        signal,
        epoch,
        timeMs,
        staged ? new StageRequest.Show((int) wish, hold) : new StageRequest.FixedPlan(wish),
        vacantHeads);
  }
}
