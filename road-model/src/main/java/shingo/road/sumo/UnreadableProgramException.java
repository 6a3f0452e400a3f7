package shingo.road.sumo;

/** SUMO can run this program, but Shingo cannot tell its limits. The message says why. */
final class UnreadableProgramException extends Exception {
  private static final long serialVersionUID = 1;

  UnreadableProgramException(String reason) {
    super(reason);
  }
}
