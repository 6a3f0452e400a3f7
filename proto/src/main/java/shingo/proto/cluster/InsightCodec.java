package shingo.proto.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.LaneEstimate;
import shingo.proto.v1.cluster.Insight.Approach;
import shingo.proto.v1.cluster.Insight.Known;
import shingo.proto.v1.cluster.Insight.Messages;
import shingo.proto.v1.cluster.Insight.Sent;
import shingo.proto.v1.cluster.Insight.Step;

/** What passes between an observer and an agent on a node, to Protocol Buffers and back. */
final class InsightCodec {
  private InsightCodec() {}

  static shingo.proto.v1.cluster.Steering write(LiveOverrides overrides) {
    var out =
        shingo.proto.v1.cluster.Steering.newBuilder()
            .setInsight(overrides.insight())
            .addAllCutFrom(overrides.cutFrom())
            .setKilled(overrides.killed());
    overrides.loss().ifPresent(out::setLoss);
    return out.build();
  }

  static LiveOverrides read(shingo.proto.v1.cluster.Steering in) {
    return new LiveOverrides(
        in.getInsight(),
        in.hasLoss() ? OptionalDouble.of(in.getLoss()) : OptionalDouble.empty(),
        List.copyOf(in.getCutFromList()),
        in.getKilled());
  }

  static shingo.proto.v1.cluster.LaneEstimate write(LaneEstimate estimate) {
    return shingo.proto.v1.cluster.LaneEstimate.newBuilder()
        .setLane(estimate.lane())
        .setQueueVeh(estimate.queueVehicles())
        .setQueueVariance(estimate.queueVariance())
        .setFlowPerS(estimate.flowPerSecond())
        .build();
  }

  static shingo.proto.v1.cluster.CycleStatus write(CycleStatus status) {
    return shingo.proto.v1.cluster.CycleStatus.newBuilder()
        .setLeader(status.leader())
        .setCycleS(status.cycleSeconds())
        .setOffsetS(status.offsetSeconds())
        .addAllJoined(status.joined())
        .build();
  }

  static CycleStatus read(shingo.proto.v1.cluster.CycleStatus in) {
    return new CycleStatus(
        in.getLeader(), in.getCycleS(), in.getOffsetS(), List.copyOf(in.getJoinedList()));
  }

  static LaneEstimate read(shingo.proto.v1.cluster.LaneEstimate in) {
    return new LaneEstimate(
        in.getLane(), in.getQueueVeh(), in.getQueueVariance(), in.getFlowPerS());
  }

  static shingo.proto.v1.cluster.Insight write(Insight insight) {
    var out = shingo.proto.v1.cluster.Insight.newBuilder().setRank(insight.rank());
    for (Insight.Step step : insight.plan()) {
      out.addPlan(Step.newBuilder().setStage(step.stage()).setAtS(step.atSeconds()));
    }
    for (Insight.Approach approach : insight.approaches()) {
      var lane = Approach.newBuilder().setLane(approach.lane());
      Arrays.stream(approach.greenSeconds()).forEach(lane::addGreenS);
      for (Insight.Known known : approach.vehicles()) {
        lane.addVehicles(Known.newBuilder().setToldBy(known.toldBy()).setDueS(known.dueSeconds()));
      }
      out.addApproaches(lane);
    }
    for (Insight.Sent sent : insight.forecasts()) {
      out.addForecasts(
          Sent.newBuilder()
              .setTo(sent.to())
              .setVehicles(sent.vehicles())
              .setFirstS(sent.firstSeconds())
              .setLastS(sent.lastSeconds()));
    }
    for (Insight.Messages sent : insight.messages()) {
      out.addMessages(
          Messages.newBuilder().setTo(sent.to()).setCount(sent.count()).setBytes(sent.bytes()));
    }
    return out.build();
  }

  static Insight read(shingo.proto.v1.cluster.Insight in) {
    return new Insight(
        in.getRank(),
        in.getPlanList().stream()
            .map(step -> new Insight.Step(step.getStage(), step.getAtS()))
            .toList(),
        in.getApproachesList().stream().map(InsightCodec::read).toList(),
        in.getForecastsList().stream()
            .map(
                sent ->
                    new Insight.Sent(
                        sent.getTo(), sent.getVehicles(), sent.getFirstS(), sent.getLastS()))
            .toList(),
        in.getMessagesList().stream()
            .map(sent -> new Insight.Messages(sent.getTo(), sent.getCount(), sent.getBytes()))
            .toList());
  }

  private static Insight.Approach read(Approach in) {
    return new Insight.Approach(
        in.getLane(),
        in.getGreenSList().stream().mapToInt(second -> second).toArray(),
        in.getVehiclesList().stream()
            .map(known -> new Insight.Known(known.getToldBy(), known.getDueS()))
            .toList());
  }
}
