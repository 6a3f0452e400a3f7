package shingo.agent.control;

import org.jspecify.annotations.Nullable;

/** Chooses the stages of one signal. An instance serves one signal, on one thread at a time. */
public interface Controller {
  /** Called with rising times: once a second, unless its last decision still stands. */
  Decision decide(Situation situation);

  /** What the agent calls. Only a controller that reads or sends raw messages overrides it. */
  default Decision decide(Situation situation, ControllerMailbox mailbox) {
    return decide(situation);
  }

  /**
   * Comes before each decision. If it is true, the agent waits for its deadline and decides then.
   * That lets all signals of a run show what they know before any of them has to act.
   */
  default boolean postpones(Situation situation, ControllerMailbox mailbox) {
    return false;
  }

  /** Whether it can keep to a common cycle. Only then does its agent look for one. */
  default boolean coordinates() {
    return false;
  }

  /** Comes before each decision of such a controller, with null while its signal runs free. */
  default void follow(@Nullable Frame frame) {}
}
