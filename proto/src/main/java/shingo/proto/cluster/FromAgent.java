package shingo.proto.cluster;

/** What one copy of an agent tells its harness. */
public record FromAgent(int signal, int epoch, Body body) implements Packet {
  /** What an agent can say. */
  public sealed interface Body {}

  /** It is running on this node. */
  public record Started(String node) implements Body {}

  /** It has finished a tick. The request and the timing are empty if it gave none. */
  public record Answer(
      long nowMs, byte[] request, byte[] timing, long planNanos, long lettersSent, long lettersLost)
      implements Body {}

  /** It has stopped, and can be started elsewhere. */
  public record Gone() implements Body {}

  /** It cannot go on, here or anywhere. */
  public record Failed(String cause) implements Body {}
}
