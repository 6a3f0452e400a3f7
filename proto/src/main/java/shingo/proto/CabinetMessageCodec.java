package shingo.proto;

import static shingo.proto.Fields.addEach;
import static shingo.proto.Fields.ints;
import static shingo.proto.Fields.scaled;

/** The messages between an agent, its cabinet and vehicles, to the generated classes and back. */
final class CabinetMessageCodec {
  private CabinetMessageCodec() {}

  static shingo.proto.v1.Beacons.Builder write(Beacons batch) {
    var out = shingo.proto.v1.Beacons.newBuilder();
    batch.beacons().forEach(beacon -> out.addBeacons(write(beacon)));
    return out;
  }

  static Beacons read(shingo.proto.v1.Beacons in) {
    return new Beacons(in.getBeaconsList().stream().map(CabinetMessageCodec::read).toList());
  }

  private static shingo.proto.v1.Beacon.Builder write(Beacon beacon) {
    var out =
        shingo.proto.v1.Beacon.newBuilder()
            .setVehicle(beacon.vehicle())
            .setTimeMs(beacon.timeMs())
            .setKindValue(Fields.number(beacon.kind()))
            .setLengthCm(scaled(beacon.lengthM(), 100))
            .setSpeedCmPerS(scaled(beacon.speedMps(), 100))
            .setLatE7(scaled(beacon.latDeg(), 1e7))
            .setLonE7(scaled(beacon.lonDeg(), 1e7))
            .setHeadingCdeg(scaled(beacon.headingDeg(), 100))
            .setAnnouncesTurns(beacon.nextRoads() != null)
            .setFollowsAdvice(beacon.followsAdvice())
            .setPriorityValue(Fields.number(beacon.priority()))
            .setPassengers(beacon.passengers())
            .setAtStop(beacon.atStop());
    addEach(beacon.nextRoads(), out::addNextRoads);
    return out;
  }

  private static Beacon read(shingo.proto.v1.Beacon in) {
    return new Beacon(
        in.getVehicle(),
        in.getTimeMs(),
        Fields.kind(in.getKindValue()),
        in.getLengthCm() / 100.0,
        in.getSpeedCmPerS() / 100.0,
        in.getLatE7() / 1e7,
        in.getLonE7() / 1e7,
        in.getHeadingCdeg() / 100.0,
        in.getAnnouncesTurns() ? ints(in.getNextRoadsList()) : null,
        in.getFollowsAdvice(),
        Fields.priority(in.getPriorityValue()),
        in.getPassengers(),
        in.getAtStop());
  }

  static shingo.proto.v1.SignalTiming.Builder write(SignalTiming timing) {
    var out =
        shingo.proto.v1.SignalTiming.newBuilder()
            .setSignal(timing.signal())
            .setTimeMs(timing.timeMs())
            .setLights(timing.lights());
    addEach(timing.minEndMs(), out::addMinEndMs);
    addEach(timing.likelyChangeMs(), out::addLikelyChangeMs);
    for (SignalTiming.Slot slot : timing.slots()) {
      out.addSlotsBuilder()
          .setVehicle(slot.vehicle())
          .setPassMs(slot.passMs())
          .setAhead(slot.ahead());
    }
    return out;
  }

  static SignalTiming read(shingo.proto.v1.SignalTiming in) {
    return new SignalTiming(
        in.getSignal(),
        in.getTimeMs(),
        in.getLights(),
        ints(in.getMinEndMsList()),
        ints(in.getLikelyChangeMsList()),
        in.getSlotsList().stream()
            .map(
                slot -> new SignalTiming.Slot(slot.getVehicle(), slot.getPassMs(), slot.getAhead()))
            .toList());
  }

  static shingo.proto.v1.CabinetReport.Builder write(CabinetReport report) {
    var out =
        shingo.proto.v1.CabinetReport.newBuilder()
            .setTimeMs(report.timeMs())
            .setLights(report.lights())
            .setHasDetectors(report.hasDetectors());
    addEach(report.occupiedLanes(), out::addOccupiedLanes);
    addEach(report.calledHeads(), out::addCalledHeads);
    return out;
  }

  static CabinetReport read(shingo.proto.v1.CabinetReport in) {
    return new CabinetReport(
        in.getTimeMs(),
        in.getLights(),
        in.getHasDetectors(),
        ints(in.getOccupiedLanesList()),
        ints(in.getCalledHeadsList()));
  }

  static shingo.proto.v1.StageRequest.Builder write(StageRequest request) {
    var out =
        shingo.proto.v1.StageRequest.newBuilder()
            .setSignal(request.signal())
            .setEpoch(request.epoch())
            .setTimeMs(request.timeMs());
    addEach(request.vacantHeads(), out::addVacantHeads);
    return request.wish() instanceof StageRequest.Show show
        ? out.setStage(show.stage()).setHold(show.hold())
        : out.setFixedPlanShiftMs(((StageRequest.FixedPlan) request.wish()).shiftMs());
  }

  static StageRequest read(shingo.proto.v1.StageRequest in) {
    return new StageRequest(
        in.getSignal(),
        in.getEpoch(),
        in.getTimeMs(),
        in.hasStage()
            ? new StageRequest.Show(in.getStage(), in.getHold())
            : new StageRequest.FixedPlan(in.getFixedPlanShiftMs()),
        ints(in.getVacantHeadsList()));
  }
}
