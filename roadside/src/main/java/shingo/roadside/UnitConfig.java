package shingo.agent.roadside;

import shingo.agent.control.ControllerKind;
import shingo.agent.roadside.junction.Junction;
import shingo.agent.site.AgentSettings;

/** All that decisions depend on, apart from what is heard. */
public record Mind(Junction junction, AgentSettings settings, ControllerKind controller) {}
