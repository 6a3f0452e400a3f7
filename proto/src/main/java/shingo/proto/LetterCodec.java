package shingo.proto;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import shingo.proto.v1.Envelope;

/** The messages between neighbours. */
final class LetterCodec {
  private LetterCodec() {}

  static void write(Letter letter, Envelope.Builder envelope) {
    int from = letter.from();
    long timeMs = letter.timeMs();
    if (letter instanceof Traffic traffic) {
      envelope.setTraffic(
          shingo.proto.v1.Traffic.newBuilder()
              .setFrom(from)
              .setTimeMs(timeMs)
              .setAmount(traffic.amount())
              .setQueued((float) traffic.queued())
              .setQueuedHeard((float) traffic.queuedHeard()));
    } else if (letter instanceof Rank rank) {
      envelope.setRank(
          shingo.proto.v1.Rank.newBuilder()
              .setFrom(from)
              .setTimeMs(timeMs)
              .setIteration(rank.iteration())
              .setRank(rank.rank()));
    } else if (letter instanceof Forecast forecast) {
      var out = shingo.proto.v1.Forecast.newBuilder().setFrom(from).setTimeMs(timeMs);
      out.setQueued((float) forecast.queued()).setQueuedHeard((float) forecast.queuedHeard());
      forecast.coming().forEach(coming -> out.addComing(write(coming)));
      for (Forecast.Outlook outlook : forecast.outlooks()) {
        out.addOutlooks(
            shingo.proto.v1.Forecast.Outlook.newBuilder()
                .setHead(outlook.head())
                .setWaitS(ByteString.copyFrom(outlook.waitSeconds()))
                .setMovesMs(Fields.scaled(outlook.movesSeconds(), 1000)));
      }
      envelope.setForecast(out);
    } else {
      envelope.setDeadlinePassed(
          shingo.proto.v1.DeadlinePassed.newBuilder()
              .setFrom(from)
              .setTimeMs(timeMs)
              .setExchange(letter.exchange()));
    }
  }

  private static shingo.proto.v1.Forecast.Coming write(Forecast.Coming coming) {
    var out =
        shingo.proto.v1.Forecast.Coming.newBuilder()
            .setVehicle(coming.vehicle())
            .setKind(Fields.write(coming.kind()))
            .setRoad(coming.road())
            .setAlongDm(Fields.scaled(coming.alongM(), 10))
            .setAfterMs(Fields.scaled(coming.afterSeconds(), 1000))
            .setSpeedCmPerS(Fields.scaled(coming.speedMps(), 100))
            .setWaitMs(Fields.scaled(coming.waitSeconds(), 1000))
            .setAnnouncesTurns(coming.nextRoads() != null);
    Fields.each(coming.nextRoads(), out::addNextRoads);
    return out.build();
  }

  static Traffic read(shingo.proto.v1.Traffic in) {
    return new Traffic(
        in.getFrom(), in.getTimeMs(), in.getAmount(), in.getQueued(), in.getQueuedHeard());
  }

  static Rank read(shingo.proto.v1.Rank in) {
    return new Rank(in.getFrom(), in.getTimeMs(), in.getIteration(), in.getRank());
  }

  static DeadlinePassed read(shingo.proto.v1.DeadlinePassed in) {
    return new DeadlinePassed(in.getFrom(), in.getTimeMs(), in.getExchange());
  }

  static Forecast read(shingo.proto.v1.Forecast in) {
    List<Forecast.Coming> coming = new ArrayList<>(in.getComingCount());
    for (shingo.proto.v1.Forecast.Coming one : in.getComingList()) {
      coming.add(
          new Forecast.Coming(
              one.getVehicle(),
              Fields.read(one.getKind()),
              one.getRoad(),
              one.getAlongDm() / 10.0,
              one.getAfterMs() / 1000.0,
              one.getSpeedCmPerS() / 100.0,
              one.getWaitMs() / 1000.0,
              one.getAnnouncesTurns()
                  ? Fields.ints(one.getNextRoadsCount(), one::getNextRoads)
                  : null));
    }
    List<Forecast.Outlook> outlooks = new ArrayList<>(in.getOutlooksCount());
    for (shingo.proto.v1.Forecast.Outlook one : in.getOutlooksList()) {
      outlooks.add(
          new Forecast.Outlook(
              one.getHead(), one.getWaitS().toByteArray(), one.getMovesMs() / 1000.0));
    }
    return new Forecast(
        in.getFrom(), in.getTimeMs(), coming, outlooks, in.getQueued(), in.getQueuedHeard());
  }
}
