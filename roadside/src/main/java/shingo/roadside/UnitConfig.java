package shingo.roadside;

import shingo.agent.control.ControllerKind;
import shingo.agent.site.AgentSettings;
import shingo.files.memory.AgentMemory;
import shingo.roadside.junction.Junction;

/** All that decisions depend on, apart from what is heard. */
public record UnitConfig(Junction junction, AgentSettings settings, ControllerKind controller) {
  public UnitConfig with(AgentMemory memory) {
    return new UnitConfig(junction, settings.with(memory), controller);
  }
}
