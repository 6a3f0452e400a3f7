package shingo.spi;

/** Chooses the stages of one signal. It is called by one thread at a time. */
public interface SignalController {
  /**
   * The stage to show next, from 0 to {@code stages() - 1}. It may be the present one.
   *
   * <p>Called once a simulated second, except during a change of stage or a minimum green, and
   * while too little traffic is heard to leave the fixed plan. Shingo times the ambers and
   * intergreens, and overrules a choice that would keep somebody waiting past the maximum red. If
   * this throws, the run fails.
   */
  int choose(View view);
}
