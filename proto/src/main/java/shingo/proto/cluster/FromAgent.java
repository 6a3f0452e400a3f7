package shingo.proto.cluster;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.AgentFailure;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.LaneEstimate;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;

/** What one copy of an agent tells its harness. */
public record FromAgent(int signal, int epoch, Body body) implements Packet {
  /** What an agent can say. */
  public sealed interface Body {}

  /** It is running on this node. */
  public record Started(String node) implements Body {}

  /**
   * It has finished a tick. The request and the timing are null if it gave none.
   *
   * @param planNanos 0 in a tick in which its last decision stood
   * @param lostFrom the neighbours of which it has lost a message
   * @param failure why the agent threw, if it has since the last answer
   * @param cycle the common cycle that the signal keeps, unless it runs free
   * @param notes what a user's controller has added for the trace, as a JSON object or as no text
   */
  public record Answer(
      long nowMs,
      @Nullable StageRequest request,
      @Nullable SignalTiming timing,
      long planNanos,
      long messagesSent,
      long messagesLost,
      long messagesLate,
      long messageBytes,
      List<Integer> lostFrom,
      @Nullable Insight insight,
      @Nullable AgentFailure failure,
      List<LaneEstimate> estimates,
      @Nullable CycleStatus cycle,
      String notes)
      implements Body {
    /** An answer with a request at most. */
    public static Answer of(long nowMs, @Nullable StageRequest request) {
      return new Answer(
          nowMs, request, null, 0, 0, 0, 0, 0, List.of(), null, null, List.of(), null, "");
    }
  }

  /** It has stopped, and can be started elsewhere. */
  public record Gone() implements Body {}

  /** It cannot go on, here or anywhere. An older node sends no stack trace. */
  public record Failed(String cause, String stackTrace) implements Body {}
}
