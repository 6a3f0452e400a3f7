package shingo.proto;

import com.google.protobuf.ByteString;

/** A {@link Coordination}, to the generated classes and back. */
final class CoordinationCodec {
  private CoordinationCodec() {}

  static shingo.proto.v1.Coordination write(Coordination message) {
    var out =
        shingo.proto.v1.Coordination.newBuilder()
            .setJoins(message.joins())
            .setFollows(message.follows())
            .setSlot(write(message.slot()))
            .setReceiversSlot(write(message.receiversSlot()));
    out.getLeaderBuilder()
        .setSignal(message.leader().signal())
        .setClaim(message.leader().claim())
        .setBeat(message.leader().beat())
        .setHops(message.leader().hops());
    out.getBranchBuilder()
        .setSignals(message.branch().signals())
        .setNeededS(message.branch().neededSeconds())
        .setFramedCost(message.branch().framedCost())
        .setFreeCost(message.branch().freeCost());
    for (Coordination.Profile profile : message.profiles()) {
      out.addProfilesBuilder()
          .setRoad(profile.road())
          .setMeanPerS(profile.meanPerSecond())
          .setWeights(ByteString.copyFrom(profile.weights()));
    }
    for (Coordination.Candidate candidate : message.candidates()) {
      out.addCandidatesBuilder()
          .setCycleS(candidate.cycleSeconds())
          .setBranchCost(candidate.branchCost())
          .setLeastCost(candidate.leastCost())
          .setMostCost(candidate.mostCost())
          .setByShift(ByteString.copyFrom(candidate.byShift()));
    }
    return out.build();
  }

  static Coordination read(shingo.proto.v1.Coordination in) {
    var leader = in.getLeader();
    var branch = in.getBranch();
    return new Coordination(
        in.getJoins(),
        in.getFollows(),
        new Coordination.Leader(
            leader.getSignal(), leader.getClaim(), leader.getBeat(), leader.getHops()),
        read(in.getSlot()),
        read(in.getReceiversSlot()),
        new Coordination.Branch(
            branch.getSignals(), branch.getNeededS(), branch.getFramedCost(), branch.getFreeCost()),
        in.getProfilesList().stream()
            .map(
                one ->
                    new Coordination.Profile(
                        one.getRoad(), one.getMeanPerS(), one.getWeights().toByteArray()))
            .toList(),
        in.getCandidatesList().stream()
            .map(
                one ->
                    new Coordination.Candidate(
                        one.getCycleS(),
                        one.getBranchCost(),
                        one.getLeastCost(),
                        one.getMostCost(),
                        one.getByShift().toByteArray()))
            .toList());
  }

  private static shingo.proto.v1.Coordination.Slot.Builder write(Coordination.Slot slot) {
    return shingo.proto.v1.Coordination.Slot.newBuilder()
        .setCycleS(slot.cycleSeconds())
        .setOffsetS(slot.offsetSeconds())
        .setRunning(slot.running());
  }

  private static Coordination.Slot read(shingo.proto.v1.Coordination.Slot in) {
    return new Coordination.Slot(in.getCycleS(), in.getOffsetS(), in.getRunning());
  }
}
