package shingo.roadside.j2735;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Signal Status Message, or in ETSI's terms a SSEM: intersections answer requests for priority.
 *
 * @param minuteOfYear may be absent, as may {@code msOfMinute}
 */
public record Ssm(int minuteOfYear, int msOfMinute, List<Intersection> intersections)
    implements MessageFrame {
  public static final int MAX_ANSWERS = 32;

  /** One intersection's answers. Its sequence number changes when they do. */
  public record Intersection(
      IntersectionReference reference, int sequenceNumber, List<Answer> answers) {}

  /**
   * The answer to one request.
   *
   * @param requestId absent if there is no requester
   */
  public record Answer(
      Srm.@Nullable Requester requester, int requestId, Srm.Passage passage, Status status) {}

  /** PrioritizationResponseStatus, in the standard's order. One of a later edition is unknown. */
  public enum Status {
    UNKNOWN,
    REQUESTED,
    PROCESSING,
    WATCH_OTHER_TRAFFIC,
    GRANTED,
    REJECTED,
    MAX_PRESENCE,
    RESERVICE_LOCKED
  }
}
