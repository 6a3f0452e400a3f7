package shingo.agent.control;

import org.jspecify.annotations.Nullable;

/** A user's own controller has failed. The message names it and the cause, in whole sentences. */
public final class ControllerFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int signal;
  private final boolean timedOut;

  /** The {@code complaint} goes on from the controller's name, as in "threw an exception." */
  public ControllerFailedException(
      String controller,
      int signal,
      String complaint,
      boolean timedOut,
      @Nullable Throwable cause) {
    super("the controller " + controller + " " + complaint, cause);
    this.signal = signal;
    this.timedOut = timedOut;
  }

  /** The signal at which it failed first. Others that share its process fail with it. */
  public int signal() {
    return signal;
  }

  public boolean timedOut() {
    return timedOut;
  }
}
