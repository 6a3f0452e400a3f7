package shingo.agent.control;

/** Chooses the stages of one signal. An instance serves one signal, on one thread at a time. */
public interface Controller {
  /** Called once a second, with rising times. */
  Decision decide(Situation situation);

  /** What the agent calls. Only a controller that reads or sends raw messages overrides it. */
  default Decision decide(Situation situation, ControllerMailbox mailbox) {
    return decide(situation);
  }
}
