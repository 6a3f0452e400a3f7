package shingo.proto;

import java.util.ArrayList;
import java.util.List;
import shingo.proto.WireReader.Unusual;

/** A {@link Coordination}, by its field numbers in shingo.proto. */
final class CoordinationCodec {
  private static final byte[] NO_BYTES = {};

  private CoordinationCodec() {}

  static void write(int field, Coordination message, WireWriter out) {
    int whole = out.open(field);
    out.bool(1, message.joins());
    out.bool(2, message.follows());
    int start = out.open(3);
    out.uint32(1, message.leader().signal());
    out.float32(2, message.leader().claim());
    out.int64(3, message.leader().beat());
    out.uint32(4, message.leader().hops());
    out.close(start);
    write(4, message.slot(), out);
    write(5, message.receiversSlot(), out);
    start = out.open(6);
    out.uint32(1, message.branch().signals());
    out.uint32(2, message.branch().neededSeconds());
    out.float32(3, message.branch().framedCost());
    out.float32(4, message.branch().freeCost());
    out.close(start);
    for (Coordination.Profile profile : message.profiles()) {
      start = out.open(7);
      out.uint32(1, profile.road());
      out.float32(2, profile.meanPerSecond());
      out.bytes(3, profile.weights());
      out.close(start);
    }
    for (Coordination.Candidate candidate : message.candidates()) {
      start = out.open(8);
      out.uint32(1, candidate.cycleSeconds());
      out.float32(2, candidate.branchCost());
      out.float32(3, candidate.leastCost());
      out.float32(4, candidate.mostCost());
      out.bytes(5, candidate.byShift());
      out.close(start);
    }
    out.close(whole);
  }

  private static void write(int field, Coordination.Slot slot, WireWriter out) {
    int start = out.open(field);
    out.uint32(1, slot.cycleSeconds());
    out.uint32(2, slot.offsetSeconds());
    out.bool(3, slot.running());
    out.close(start);
  }

  static Coordination read(WireReader in) throws Unusual {
    boolean joins = false;
    boolean follows = false;
    var leader = new Coordination.Leader(0, 0, 0, 0);
    Coordination.Slot slot = Coordination.Slot.NONE;
    Coordination.Slot receiversSlot = Coordination.Slot.NONE;
    Coordination.Branch branch = Coordination.Branch.NONE;
    List<Coordination.Profile> profiles = new ArrayList<>();
    List<Coordination.Candidate> candidates = new ArrayList<>();
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> joins = in.bool();
        case 2 -> follows = in.bool();
        case 3 -> leader = leader(in);
        case 4 -> slot = slot(in);
        case 5 -> receiversSlot = slot(in);
        case 6 -> branch = branch(in);
        case 7 -> profiles.add(profile(in));
        case 8 -> candidates.add(candidate(in));
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Coordination(
        joins, follows, leader, slot, receiversSlot, branch, profiles, candidates);
  }

  private static Coordination.Leader leader(WireReader in) throws Unusual {
    int signal = 0;
    float claim = 0;
    long beat = 0;
    int hops = 0;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> signal = in.uint32();
        case 2 -> claim = in.float32();
        case 3 -> beat = in.int64();
        case 4 -> hops = in.uint32();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Coordination.Leader(signal, claim, beat, hops);
  }

  private static Coordination.Slot slot(WireReader in) throws Unusual {
    int cycleSeconds = 0;
    int offsetSeconds = 0;
    boolean running = false;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> cycleSeconds = in.uint32();
        case 2 -> offsetSeconds = in.uint32();
        case 3 -> running = in.bool();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Coordination.Slot(cycleSeconds, offsetSeconds, running);
  }

  private static Coordination.Branch branch(WireReader in) throws Unusual {
    int signals = 0;
    int neededSeconds = 0;
    float framedCost = 0;
    float freeCost = 0;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> signals = in.uint32();
        case 2 -> neededSeconds = in.uint32();
        case 3 -> framedCost = in.float32();
        case 4 -> freeCost = in.float32();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Coordination.Branch(signals, neededSeconds, framedCost, freeCost);
  }

  private static Coordination.Profile profile(WireReader in) throws Unusual {
    int road = 0;
    float mean = 0;
    byte[] weights = NO_BYTES;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> road = in.uint32();
        case 2 -> mean = in.float32();
        case 3 -> weights = in.bytes();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Coordination.Profile(road, mean, weights);
  }

  private static Coordination.Candidate candidate(WireReader in) throws Unusual {
    int cycleSeconds = 0;
    float branchCost = 0;
    float leastCost = 0;
    float mostCost = 0;
    byte[] byShift = NO_BYTES;
    int outer = in.enter();
    while (in.more()) {
      switch (in.field()) {
        case 1 -> cycleSeconds = in.uint32();
        case 2 -> branchCost = in.float32();
        case 3 -> leastCost = in.float32();
        case 4 -> mostCost = in.float32();
        case 5 -> byShift = in.bytes();
        default -> throw new Unusual();
      }
    }
    in.leave(outer);
    return new Coordination.Candidate(cycleSeconds, branchCost, leastCost, mostCost, byShift);
  }
}
