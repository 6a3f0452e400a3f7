package shingo.roadside.ntcip;

import java.io.IOException;

/** The device answered a request with an error status, so a SET has changed nothing. */
public final class SnmpRefusedException extends IOException {
  private static final long serialVersionUID = 1;

  public SnmpRefusedException(String message) {
    super(message);
  }
}
