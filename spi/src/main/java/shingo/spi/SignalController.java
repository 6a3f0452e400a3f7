package shingo.spi;

/**
 * Chooses the stages of one signal. Each simulated second, Shingo calls {@link #observe}, then
 * {@link #knowsEnough}, and then {@link #choose} if there is a choice to make.
 *
 * <p>It is called by one thread at a time, though not always by the same one. The run fails if a
 * call throws, or if one second's calls take longer than {@code --controller-timeout}.
 */
public interface SignalController {
  /**
   * The stage to show next, from 0 to {@code stages() - 1}. It may be the present one.
   *
   * <p>Called if {@link #knowsEnough} and {@link View#mayChange} are both true. Shingo times the
   * ambers and intergreens, and overrules a choice that would keep somebody waiting past the
   * maximum red.
   */
  int choose(View view);

  /**
   * Called every second, whatever the lights do. Read beacons and messages here, and send your own.
   */
  default void observe(View view) {}

  /**
   * Whether to control the signal in this second. If not, it runs the map's own plan, and the time
   * counts towards {@code fallback_share}. By default this follows Shingo's own judgement.
   */
  default boolean knowsEnough(View view) {
    return view.informed();
  }
}
