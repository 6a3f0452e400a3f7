package shingo.proto;

import java.util.ArrayList;
import java.util.List;
import shingo.proto.v1.Envelope;

/** The messages between an agent and its street: vehicles and cabinet. */
final class StreetCodec {
  private StreetCodec() {}

  static void write(Message message, Envelope.Builder envelope) {
    if (message instanceof Beacons batch) {
      var out = shingo.proto.v1.Beacons.newBuilder();
      batch.beacons().forEach(beacon -> out.addBeacons(write(beacon)));
      envelope.setBeacons(out);
    } else if (message instanceof SignalTiming timing) {
      var out =
          shingo.proto.v1.SignalTiming.newBuilder()
              .setSignal(timing.signal())
              .setTimeMs(timing.timeMs())
              .setLights(timing.lights());
      Fields.each(timing.minEndMs(), out::addMinEndMs);
      Fields.each(timing.likelyChangeMs(), out::addLikelyChangeMs);
      envelope.setSignalTiming(out);
    } else if (message instanceof CabinetReport report) {
      var out =
          shingo.proto.v1.CabinetReport.newBuilder()
              .setTimeMs(report.timeMs())
              .setLights(report.lights())
              .setHasDetectors(report.hasDetectors());
      Fields.each(report.occupiedLanes(), out::addOccupiedLanes);
      Fields.each(report.calledHeads(), out::addCalledHeads);
      envelope.setCabinetReport(out);
    } else {
      var request = (StageRequest) message;
      var out =
          shingo.proto.v1.StageRequest.newBuilder()
              .setSignal(request.signal())
              .setEpoch(request.epoch())
              .setTimeMs(request.timeMs());
      envelope.setStageRequest(
          request.wish() instanceof StageRequest.Show show
              ? out.setStage(show.stage()).setHold(show.hold())
              : out.setFixedPlanShiftMs(((StageRequest.FixedPlan) request.wish()).shiftMs()));
    }
  }

  private static shingo.proto.v1.Beacon write(Beacon beacon) {
    var out =
        shingo.proto.v1.Beacon.newBuilder()
            .setVehicle(beacon.vehicle())
            .setTimeMs(beacon.timeMs())
            .setKind(Fields.write(beacon.kind()))
            .setLengthCm(Fields.scaled(beacon.lengthM(), 100))
            .setSpeedCmPerS(Fields.scaled(beacon.speedMps(), 100))
            .setLatE7(Fields.scaled(beacon.latDeg(), 1e7))
            .setLonE7(Fields.scaled(beacon.lonDeg(), 1e7))
            .setHeadingCdeg(Math.floorMod(Fields.scaled(beacon.headingDeg(), 100), 36_000))
            .setAnnouncesTurns(beacon.nextRoads() != null);
    Fields.each(beacon.nextRoads(), out::addNextRoads);
    return out.build();
  }

  static Beacons read(shingo.proto.v1.Beacons batch) {
    List<Beacon> beacons = new ArrayList<>(batch.getBeaconsCount());
    for (shingo.proto.v1.Beacon in : batch.getBeaconsList()) {
      beacons.add(
          new Beacon(
              in.getVehicle(),
              in.getTimeMs(),
              Fields.read(in.getKind()),
              in.getLengthCm() / 100.0,
              in.getSpeedCmPerS() / 100.0,
              in.getLatE7() / 1e7,
              in.getLonE7() / 1e7,
              in.getHeadingCdeg() / 100.0,
              in.getAnnouncesTurns()
                  ? Fields.ints(in.getNextRoadsCount(), in::getNextRoads)
                  : null));
    }
    return new Beacons(beacons);
  }

  static SignalTiming read(shingo.proto.v1.SignalTiming in) {
    return new SignalTiming(
        in.getSignal(),
        in.getTimeMs(),
        in.getLights(),
        Fields.ints(in.getMinEndMsCount(), in::getMinEndMs),
        Fields.ints(in.getLikelyChangeMsCount(), in::getLikelyChangeMs));
  }

  static CabinetReport read(shingo.proto.v1.CabinetReport in) {
    return new CabinetReport(
        in.getTimeMs(),
        in.getLights(),
        in.getHasDetectors(),
        Fields.ints(in.getOccupiedLanesCount(), in::getOccupiedLanes),
        Fields.ints(in.getCalledHeadsCount(), in::getCalledHeads));
  }

  static StageRequest read(shingo.proto.v1.StageRequest in) {
    return new StageRequest(
        in.getSignal(),
        in.getEpoch(),
        in.getTimeMs(),
        in.hasStage()
            ? new StageRequest.Show(in.getStage(), in.getHold())
            : new StageRequest.FixedPlan(in.getFixedPlanShiftMs()));
  }
}
