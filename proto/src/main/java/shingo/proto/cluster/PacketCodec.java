package shingo.proto.cluster;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.AgentFailure;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.v1.cluster.Answer;
import shingo.proto.v1.cluster.Deadline;
import shingo.proto.v1.cluster.Failed;
import shingo.proto.v1.cluster.Gone;
import shingo.proto.v1.cluster.Post;
import shingo.proto.v1.cluster.Probe;
import shingo.proto.v1.cluster.Start;
import shingo.proto.v1.cluster.Started;
import shingo.proto.v1.cluster.Status;
import shingo.proto.v1.cluster.Stop;
import shingo.proto.v1.cluster.Tick;

/** Packets to Protocol Buffers and back. */
public final class PacketCodec {
  private static final int VERSION = 1;

  private PacketCodec() {}

  public static byte[] encode(Packet packet) {
    var out = shingo.proto.v1.cluster.Packet.newBuilder().setVersion(VERSION);
    if (packet instanceof ToAgent message) {
      out.setToAgent(write(message));
    } else if (packet instanceof FromAgent message) {
      out.setFromAgent(write(message));
    } else if (packet instanceof Packet.Probe probe) {
      out.setProbe(Probe.newBuilder().setReplyTo(probe.replyTo()).addAllShards(probe.shards()));
    } else if (packet instanceof Packet.Status status) {
      out.setStatus(
          Status.newBuilder()
              .setNode(status.node())
              .addAllMembers(status.members())
              .setSplit(status.split())
              .setShard(status.shard())
              .addAllMemberShards(status.memberShards())
              .setReady(status.ready()));
    }
    return out.build().toByteArray();
  }

  private static shingo.proto.v1.cluster.ToAgent.Builder write(ToAgent message) {
    var out =
        shingo.proto.v1.cluster.ToAgent.newBuilder()
            .setRun(message.run())
            .setSignal(message.signal())
            .setShard(message.shard())
            .setEpoch(message.epoch());
    if (message.body() instanceof ToAgent.Start start) {
      return out.setStart(
          Start.newBuilder()
              .setReplyTo(start.replyTo())
              .setSumocfg(start.sumocfg())
              .setSettings(start.settings())
              .setMapDigest(start.mapDigest())
              .setController(start.controller())
              .setSeed(start.seed())
              .setStartMs(start.startMs()));
    }
    if (message.body() instanceof ToAgent.Tick tick) {
      return out.setTick(
          Tick.newBuilder()
              .setNowMs(tick.nowMs())
              .setLastMs(tick.lastMs())
              .setReport(bytes(tick.report()))
              .setBeacons(bytes(new Beacons(tick.beacons())))
              .addAllAbsent(Arrays.stream(tick.absent()).boxed().toList())
              .addAllNeighbourShards(Arrays.stream(tick.neighbourShards()).boxed().toList())
              .setSteering(InsightCodec.write(tick.overrides())));
    }
    if (message.body() instanceof ToAgent.Post post) {
      return out.setPost(
          Post.newBuilder()
              .setFrom(post.from())
              .setNowMs(post.nowMs())
              .setExchange(post.exchange())
              .setLetter(bytes(post.message())));
    }
    return message.body() instanceof ToAgent.Deadline deadline
        ? out.setDeadline(Deadline.newBuilder().setNowMs(deadline.nowMs()))
        : out.setStop(Stop.getDefaultInstance());
  }

  private static shingo.proto.v1.cluster.FromAgent.Builder write(FromAgent message) {
    var out =
        shingo.proto.v1.cluster.FromAgent.newBuilder()
            .setSignal(message.signal())
            .setEpoch(message.epoch());
    if (message.body() instanceof FromAgent.Started started) {
      return out.setStarted(Started.newBuilder().setNode(started.node()));
    }
    if (message.body() instanceof FromAgent.Answer answer) {
      var written =
          Answer.newBuilder()
              .setNowMs(answer.nowMs())
              .setRequest(bytes(answer.request()))
              .setTiming(bytes(answer.timing()))
              .setPlanNanos(answer.planNanos())
              .setLettersSent(answer.messagesSent())
              .setLettersLost(answer.messagesLost())
              .setLettersLate(answer.messagesLate())
              .setLetterBytes(answer.messageBytes())
              .setNotes(answer.notes())
              .addAllLostFrom(answer.lostFrom());
      answer.estimates().forEach(one -> written.addEstimates(InsightCodec.write(one)));
      CycleStatus cycle = answer.cycle();
      if (cycle != null) {
        written.setCycle(InsightCodec.write(cycle));
      }
      AgentFailure failure = answer.failure();
      if (failure != null) {
        written.setFailure(
            shingo.proto.v1.cluster.AgentFailure.newBuilder()
                .setNowMs(failure.nowMs())
                .setCause(failure.cause())
                .setStackTrace(failure.stackTrace()));
      }
      Insight insight = answer.insight();
      return out.setAnswer(
          insight == null ? written : written.setInsight(InsightCodec.write(insight)));
    }
    return message.body() instanceof FromAgent.Failed failed
        ? out.setFailed(
            Failed.newBuilder().setCause(failed.cause()).setStackTrace(failed.stackTrace()))
        : out.setGone(Gone.getDefaultInstance());
  }

  /**
   * Reads a packet.
   *
   * @throws IOException if the bytes are no packet of a version that this release reads
   */
  public static Packet decode(byte[] bytes) throws IOException {
    var in = shingo.proto.v1.cluster.Packet.parseFrom(bytes);
    if (in.getVersion() != VERSION) {
      throw new IOException("a packet of version " + in.getVersion() + ", not " + VERSION);
    }
    return switch (in.getBodyCase()) {
      case TO_AGENT -> read(in.getToAgent());
      case FROM_AGENT -> read(in.getFromAgent());
      case PROBE ->
          new Packet.Probe(in.getProbe().getReplyTo(), List.copyOf(in.getProbe().getShardsList()));
      case STATUS ->
          new Packet.Status(
              in.getStatus().getNode(),
              List.copyOf(in.getStatus().getMembersList()),
              in.getStatus().getSplit(),
              in.getStatus().getShard(),
              List.copyOf(in.getStatus().getMemberShardsList()),
              in.getStatus().getReady());
      case BODY_NOT_SET -> throw unknownBody();
    };
  }

  private static ToAgent read(shingo.proto.v1.cluster.ToAgent in) throws IOException {
    Start start = in.getStart();
    Tick tick = in.getTick();
    Post post = in.getPost();
    ToAgent.Body body =
        switch (in.getBodyCase()) {
          case START ->
              new ToAgent.Start(
                  start.getReplyTo(),
                  start.getSumocfg(),
                  start.getSettings(),
                  start.getMapDigest(),
                  start.getController(),
                  start.getSeed(),
                  start.getStartMs());
          case TICK ->
              new ToAgent.Tick(
                  tick.getNowMs(),
                  tick.getLastMs(),
                  message(tick.getReport(), CabinetReport.class),
                  message(tick.getBeacons(), Beacons.class).beacons(),
                  tick.getAbsentList().stream().mapToInt(signal -> signal).toArray(),
                  InsightCodec.read(tick.getSteering()),
                  tick.getNeighbourShardsList().stream().mapToInt(shard -> shard).toArray());
          case POST ->
              new ToAgent.Post(
                  post.getFrom(),
                  post.getNowMs(),
                  post.getExchange(),
                  optional(post.getLetter(), NeighbourMessage.class));
          case DEADLINE -> new ToAgent.Deadline(in.getDeadline().getNowMs());
          case STOP -> new ToAgent.Stop();
          case BODY_NOT_SET -> throw unknownBody();
        };
    return new ToAgent(in.getRun(), in.getSignal(), in.getShard(), in.getEpoch(), body);
  }

  private static FromAgent read(shingo.proto.v1.cluster.FromAgent in) throws IOException {
    Answer answer = in.getAnswer();
    FromAgent.Body body =
        switch (in.getBodyCase()) {
          case STARTED -> new FromAgent.Started(in.getStarted().getNode());
          case ANSWER ->
              new FromAgent.Answer(
                  answer.getNowMs(),
                  optional(answer.getRequest(), StageRequest.class),
                  optional(answer.getTiming(), SignalTiming.class),
                  answer.getPlanNanos(),
                  answer.getLettersSent(),
                  answer.getLettersLost(),
                  answer.getLettersLate(),
                  answer.getLetterBytes(),
                  List.copyOf(answer.getLostFromList()),
                  answer.hasInsight() ? InsightCodec.read(answer.getInsight()) : null,
                  answer.hasFailure() ? read(answer.getFailure()) : null,
                  answer.getEstimatesList().stream().map(InsightCodec::read).toList(),
                  answer.hasCycle() ? InsightCodec.read(answer.getCycle()) : null,
                  answer.getNotes());
          case GONE -> new FromAgent.Gone();
          case FAILED ->
              new FromAgent.Failed(in.getFailed().getCause(), in.getFailed().getStackTrace());
          case BODY_NOT_SET -> throw unknownBody();
        };
    return new FromAgent(in.getSignal(), in.getEpoch(), body);
  }

  private static AgentFailure read(shingo.proto.v1.cluster.AgentFailure in) {
    return new AgentFailure(in.getNowMs(), in.getCause(), in.getStackTrace());
  }

  /** A message that is not given has no bytes. */
  private static ByteString bytes(@Nullable Message message) {
    return message == null ? ByteString.EMPTY : ByteString.copyFrom(Wire.encode(message));
  }

  private static <T extends Message> @Nullable T optional(ByteString bytes, Class<T> type)
      throws IOException {
    return bytes.isEmpty() ? null : message(bytes, type);
  }

  private static <T extends Message> T message(ByteString bytes, Class<T> type) throws IOException {
    try {
      return Wire.decode(bytes.toByteArray(), type);
    } catch (MalformedMessageException e) {
      throw new IOException("a packet with a malformed message: " + e.getMessage(), e);
    }
  }

  private static IOException unknownBody() {
    return new IOException("a packet with no known body");
  }
}
