package shingo.files.memory;

import java.util.List;
import java.util.Map;

/**
 * Where agents keep what they have learned. For each signal it holds named lists of numbers, whose
 * meaning is the agent's own affair. Agents on several threads may use it at once.
 */
public interface AgentMemory {
  /** Holds nothing, and keeps nothing. */
  AgentMemory NONE =
      new AgentMemory() {
        @Override
        public Map<String, double[]> load(String signal) {
          return Map.of();
        }

        @Override
        public void save(String signal, Map<String, double[]> learned) {}
      };

  /** What was saved last, or nothing. */
  Map<String, double[]> load(String signal);

  /** Replaces all that is held for a signal. */
  void save(String signal, Map<String, double[]> learned);

  /** Notes that what is held for a signal names none of its lanes. */
  default void fitsNothing(String signal) {}

  /** What has gone wrong so far. A fault in the memory never stops an agent. */
  default List<String> warnings() {
    return List.of();
  }
}
