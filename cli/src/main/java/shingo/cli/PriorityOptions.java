package shingo.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.proto.Beacon;
import shingo.roadside.priority.PriorityPolicy;

/** The limits on the priority that a unit grants. Without {@code --priority} it grants none. */
final class PriorityOptions {

  @Option(names = "--priority-seconds", paramLabel = "S", description = "The longest grant (60).")
  @Nullable Integer seconds;

  @Option(
      names = "--priority-per-hour",
      paramLabel = "N",
      description = "The most grants for each class in any hour (20).")
  @Nullable Integer perHour;

  /** The classes are those of {@code --priority}, or null if it was not given. */
  PriorityPolicy policy(@Nullable List<String> classes) {
    Set<Beacon.Priority> granted = EnumSet.noneOf(Beacon.Priority.class);
    if (classes != null) {
      classes.forEach(
          name -> granted.add(FlagChecks.choice("--priority", name, Beacon.Priority.values())));
    }
    granted.remove(Beacon.Priority.NONE);
    FlagChecks.needs(seconds != null, "--priority-seconds", !granted.isEmpty(), "--priority");
    FlagChecks.needs(perHour != null, "--priority-per-hour", !granted.isEmpty(), "--priority");
    return new PriorityPolicy(
        granted,
        1000L * (seconds == null ? 60 : FlagChecks.within("--priority-seconds", seconds, 5, 300)),
        perHour == null ? 20 : FlagChecks.within("--priority-per-hour", perHour, 1, 600));
  }
}
