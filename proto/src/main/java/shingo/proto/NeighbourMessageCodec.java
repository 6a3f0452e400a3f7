package shingo.proto;

import static shingo.proto.Fields.scaled;

import com.google.protobuf.ByteString;

/** Traffic counts and forecasts, to the generated classes and back. */
final class NeighbourMessageCodec {
  private NeighbourMessageCodec() {}

  static shingo.proto.v1.Traffic.Builder write(Traffic traffic) {
    var out =
        shingo.proto.v1.Traffic.newBuilder()
            .setFrom(traffic.from())
            .setTimeMs(traffic.timeMs())
            .setAmount(traffic.amount())
            .setQueued((float) traffic.queued())
            .setQueuedHeard((float) traffic.queuedHeard());
    Traffic.RelayedCount relayed = traffic.relayed();
    if (relayed != null) {
      out.getRelayedBuilder()
          .setOrigin(relayed.origin())
          .setTimeMs(relayed.timeMs())
          .setQueued((float) relayed.queued())
          .setQueuedHeard((float) relayed.queuedHeard());
    }
    return out;
  }

  static Traffic read(shingo.proto.v1.Traffic in) {
    var relayed = in.getRelayed();
    return new Traffic(
        in.getFrom(),
        in.getTimeMs(),
        in.getAmount(),
        in.getQueued(),
        in.getQueuedHeard(),
        in.hasRelayed()
            ? new Traffic.RelayedCount(
                relayed.getOrigin(),
                relayed.getTimeMs(),
                relayed.getQueued(),
                relayed.getQueuedHeard())
            : null);
  }

  static shingo.proto.v1.Forecast.Builder write(Forecast forecast) {
    var out =
        shingo.proto.v1.Forecast.newBuilder()
            .setFrom(forecast.from())
            .setTimeMs(forecast.timeMs())
            .setQueued((float) forecast.queued())
            .setQueuedHeard((float) forecast.queuedHeard());
    forecast.coming().forEach(coming -> out.addComing(write(coming)));
    for (Forecast.Outlook outlook : forecast.outlooks()) {
      out.addOutlooksBuilder()
          .setHead(outlook.head())
          .setWaitS(ByteString.copyFrom(outlook.waitSeconds()))
          .setMovesMs(scaled(outlook.movesSeconds(), 1000));
    }
    for (Forecast.Discharge discharge : forecast.discharges()) {
      out.addDischargesBuilder()
          .setRoad(discharge.road())
          .setMeanPerS((float) discharge.meanPerSecond())
          .setHundredths(ByteString.copyFrom(discharge.hundredths()));
    }
    for (Forecast.Storage storage : forecast.storages()) {
      out.addStoragesBuilder()
          .setRoad(storage.road())
          .setRoom((float) storage.room())
          .setPrice((float) storage.price())
          .setBlocked(storage.blocked());
    }
    Coordination coordination = forecast.coordination();
    return coordination == null ? out : out.setCoordination(CoordinationCodec.write(coordination));
  }

  static Forecast read(shingo.proto.v1.Forecast in) {
    return new Forecast(
        in.getFrom(),
        in.getTimeMs(),
        in.getComingList().stream().map(NeighbourMessageCodec::read).toList(),
        in.getOutlooksList().stream()
            .map(
                one ->
                    new Forecast.Outlook(
                        one.getHead(), one.getWaitS().toByteArray(), one.getMovesMs() / 1000.0))
            .toList(),
        in.getQueued(),
        in.getQueuedHeard(),
        in.getDischargesList().stream()
            .map(
                one ->
                    new Forecast.Discharge(
                        one.getRoad(), one.getMeanPerS(), one.getHundredths().toByteArray()))
            .toList(),
        in.getStoragesList().stream()
            .map(
                one ->
                    new Forecast.Storage(
                        one.getRoad(), one.getRoom(), one.getPrice(), one.getBlocked()))
            .toList(),
        in.hasCoordination() ? CoordinationCodec.read(in.getCoordination()) : null);
  }

  private static shingo.proto.v1.Forecast.Coming.Builder write(Forecast.Coming coming) {
    var out =
        shingo.proto.v1.Forecast.Coming.newBuilder()
            .setVehicle(coming.vehicle())
            .setKindValue(Fields.number(coming.kind()))
            .setRoad(coming.road())
            .setAlongDm(scaled(coming.alongM(), 10))
            .setAfterMs(scaled(coming.afterSeconds(), 1000))
            .setSpeedCmPerS(scaled(coming.speedMps(), 100))
            .setWaitMs(scaled(coming.waitSeconds(), 1000))
            .setAnnouncesTurns(coming.nextRoads() != null)
            .setHasPriority(coming.hasPriority());
    Fields.addEach(coming.nextRoads(), out::addNextRoads);
    return out;
  }

  private static Forecast.Coming read(shingo.proto.v1.Forecast.Coming in) {
    return new Forecast.Coming(
        in.getVehicle(),
        Fields.kind(in.getKindValue()),
        in.getRoad(),
        in.getAlongDm() / 10.0,
        in.getAfterMs() / 1000.0,
        in.getSpeedCmPerS() / 100.0,
        in.getWaitMs() / 1000.0,
        in.getAnnouncesTurns() ? Fields.ints(in.getNextRoadsList()) : null,
        in.getHasPriority());
  }
}
