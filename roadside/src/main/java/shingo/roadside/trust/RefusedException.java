package shingo.roadside.trust;

import shingo.roadside.counters.Counter;

/** A signed message is not verified. The message goes on from "because". */
final class RefusedException extends Exception {
  private static final long serialVersionUID = 1;

  final Counter counter;

  RefusedException(Counter counter, String cause) {
    // A flood of forgeries must not cost a stack trace each.
    super(cause, null, false, false);
    this.counter = counter;
  }

  static RefusedException unsupported(String what) {
    return new RefusedException(Counter.SIGNATURES_UNSUPPORTED, what + " is not supported");
  }
}
