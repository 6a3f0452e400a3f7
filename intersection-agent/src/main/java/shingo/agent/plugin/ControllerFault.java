package shingo.agent.plugin;

/**
 * A user's controller has broken its contract. The message goes on from the controller's name, as
 * in "chose a stage that does not exist."
 */
public final class ControllerFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ControllerFault(String complaint) {
    super(complaint);
  }
}
