package shingo.proto;

/**
 * An agent has thrown, and its supervisor will restart it.
 *
 * @param nowMs the time of the tick in which it threw
 * @param cause the exception, and where it was thrown, in one line
 */
public record AgentFailure(long nowMs, String cause, String stackTrace) {
  /** A sentence without its full stop. */
  public String describe(String signal) {
    return "The agent of signal \"%s\" failed at %s s with %s"
        .formatted(signal, nowMs / 1000, cause);
  }
}
