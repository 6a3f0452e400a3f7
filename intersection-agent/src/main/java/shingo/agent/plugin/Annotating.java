package shingo.agent.plugin;

/** A user's controller that has something to add to the trace. */
public interface Annotating {
  /** What it has noted since the last call, as a JSON object or as no text. */
  String takeNotes();
}
