package shingo.proto.driving;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.Optional;
import java.util.OptionalLong;
import shingo.proto.MalformedMessageException;
import shingo.proto.v1.DrivingEnvelope;
import shingo.proto.v1.QueueHead;
import shingo.proto.v1.SignalAnswer;
import shingo.proto.v1.SignalCycle;
import shingo.proto.v1.SignalPassage;

/** Encodes {@link DrivingMessage}s as Protocol Buffers, and decodes them. */
public final class DrivingMessageCodec {
  private static final int VERSION = 1;

  private DrivingMessageCodec() {}

  public static byte[] encode(DrivingMessage message) {
    var envelope = DrivingEnvelope.newBuilder().setVersion(VERSION);
    if (message instanceof DrivingMessage.News news) {
      var body = envelope.getQueueNewsBuilder().setSignal(news.signal());
      for (DrivingMessage.Head head : news.heads()) {
        head.stopMs()
            .ifPresent(
                body.addHeadsBuilder().setRoad(head.road()).setStartMs(head.startMs())::setStopMs);
      }
    } else if (message instanceof DrivingMessage.Passage passage) {
      passage
          .startMs()
          .ifPresent(
              envelope
                      .getPassageBuilder()
                      .setRoad(passage.road())
                      .setAcrossTraffic(passage.across())
                      .setDueMs(passage.dueMs())
                      .setPassMs(passage.passMs())
                      .setAhead(passage.ahead())
                  ::setStartMs);
    } else if (message instanceof DrivingMessage.Cycle cycle) {
      envelope.setCycle(write(cycle));
    } else if (message instanceof DrivingMessage.Query query) {
      envelope
          .getQueryBuilder()
          .setRoad(query.road())
          .setAcrossTraffic(query.across())
          .setTimeMs(query.timeMs());
    } else if (message instanceof DrivingMessage.Answer answer) {
      var body =
          envelope
              .getAnswerBuilder()
              .setPassages(answer.passages())
              .setQueuePerS(answer.queuePerSecond())
              .setFurtherWaitS(answer.furtherWaitSeconds())
              .setTiming(ByteString.copyFrom(answer.timing()));
      Optional.ofNullable(answer.published())
          .map(DrivingMessageCodec::write)
          .ifPresent(body::setPublished);
      Optional.ofNullable(answer.fitted())
          .map(DrivingMessageCodec::write)
          .ifPresent(body::setFitted);
    } else if (message instanceof DrivingMessage.Order order) {
      envelope
          .getSpeedOrderBuilder()
          .setVehicle(order.vehicle())
          .setSpeedCmPerS((int) Math.round(100 * order.speedMps()))
          .setUntilMs(order.untilMs());
    }
    return envelope.build().toByteArray();
  }

  private static SignalCycle write(DrivingMessage.Cycle cycle) {
    return SignalCycle.newBuilder()
        .setRoad(cycle.road())
        .setGreenStartMs(cycle.greenStartMs())
        .setGreenMs(cycle.greenMs())
        .setCycleMs(cycle.cycleMs())
        .build();
  }

  public static DrivingMessage decode(byte[] bytes) throws MalformedMessageException {
    DrivingEnvelope envelope;
    try {
      envelope = DrivingEnvelope.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new MalformedMessageException("not an envelope: " + e.getMessage());
    }
    if (envelope.getVersion() != VERSION) {
      throw new MalformedMessageException("version " + envelope.getVersion() + ", not " + VERSION);
    }
    return switch (envelope.getBodyCase()) {
      case QUEUE_NEWS ->
          new DrivingMessage.News(
              envelope.getQueueNews().getSignal(),
              envelope.getQueueNews().getHeadsList().stream()
                  .map(DrivingMessageCodec::read)
                  .toList());
      case PASSAGE -> read(envelope.getPassage());
      case CYCLE -> read(envelope.getCycle());
      case QUERY ->
          new DrivingMessage.Query(
              envelope.getQuery().getRoad(),
              envelope.getQuery().getAcrossTraffic(),
              envelope.getQuery().getTimeMs());
      case ANSWER -> read(envelope.getAnswer());
      case SPEED_ORDER ->
          new DrivingMessage.Order(
              envelope.getSpeedOrder().getVehicle(),
              Integer.toUnsignedLong(envelope.getSpeedOrder().getSpeedCmPerS()) / 100.0,
              envelope.getSpeedOrder().getUntilMs());
      case BODY_NOT_SET -> throw new MalformedMessageException("no known body");
    };
  }

  private static DrivingMessage.Head read(QueueHead head) {
    return new DrivingMessage.Head(
        head.getRoad(),
        head.getStartMs(),
        head.hasStopMs() ? OptionalLong.of(head.getStopMs()) : OptionalLong.empty());
  }

  private static DrivingMessage read(SignalPassage passage) {
    return new DrivingMessage.Passage(
        passage.getRoad(),
        passage.getAcrossTraffic(),
        passage.getDueMs(),
        passage.getPassMs(),
        passage.hasStartMs() ? OptionalLong.of(passage.getStartMs()) : OptionalLong.empty(),
        passage.getAhead());
  }

  private static DrivingMessage.Cycle read(SignalCycle cycle) throws MalformedMessageException {
    if (!(cycle.getCycleMs() >= 1000 && cycle.getCycleMs() <= 86_400_000)) {
      throw new MalformedMessageException("a cycle of " + cycle.getCycleMs() + " ms");
    }
    return new DrivingMessage.Cycle(
        cycle.getRoad(), cycle.getGreenStartMs(), cycle.getGreenMs(), cycle.getCycleMs());
  }

  private static DrivingMessage read(SignalAnswer answer) throws MalformedMessageException {
    if (!(Math.abs(answer.getQueuePerS()) + Math.abs(answer.getFurtherWaitS()) < 3600)) {
      throw new MalformedMessageException("a wait or a queue beyond belief");
    }
    return new DrivingMessage.Answer(
        answer.hasPublished() ? read(answer.getPublished()) : null,
        answer.hasFitted() ? read(answer.getFitted()) : null,
        answer.getPassages(),
        answer.getQueuePerS(),
        answer.getFurtherWaitS(),
        answer.getTiming().toByteArray());
  }
}
