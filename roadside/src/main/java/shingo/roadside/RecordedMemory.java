package shingo.roadside;

import java.util.Map;
import java.util.TreeMap;
import shingo.files.memory.AgentMemory;

/**
 * One signal's memory while it is recorded or replayed. It is read once, and the recording holds
 * that. An agent that starts later gets what was last saved here, so both start it alike.
 */
public final class RecordedMemory implements AgentMemory {
  private final AgentMemory store;
  private Map<String, double[]> learned;

  /** Starts from what has been learned, and also saves to {@code store}. */
  public RecordedMemory(Map<String, double[]> learned, AgentMemory store) {
    this.learned = copy(learned);
    this.store = store;
  }

  private static Map<String, double[]> copy(Map<String, double[]> learned) {
    Map<String, double[]> copy = new TreeMap<>();
    learned.forEach((name, values) -> copy.put(name, values.clone()));
    return copy;
  }

  @Override
  public synchronized Map<String, double[]> load(String signal) {
    return copy(learned);
  }

  @Override
  public synchronized void save(String signal, Map<String, double[]> latest) {
    learned = copy(latest);
    store.save(signal, latest);
  }

  @Override
  public void fitsNothing(String signal) {
    store.fitsNothing(signal);
  }
}
