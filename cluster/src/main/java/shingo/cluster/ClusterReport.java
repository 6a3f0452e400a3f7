package shingo.cluster;

import java.util.List;
import shingo.report.Table;

/** Who holds which junctions. */
public final class ClusterReport {
  private static final int NAMES_SHOWN = 24;

  private ClusterReport() {}

  /** Asks each node. */
  public static String table(List<LocalCluster.Member> members) {
    Table table = new Table(4).row("node", "process", "health", "junctions");
    for (LocalCluster.Member member : members) {
      table.row(
          member.address().toString(),
          Long.toString(member.process().pid()),
          "http://" + member.http() + "/health",
          member.process().isAlive()
              ? member.signals().map(ClusterReport::names).orElse("(not ready)")
              : "(ended)");
    }
    return table.toString();
  }

  private static String names(List<String> signals) {
    if (signals.size() > NAMES_SHOWN) {
      return names(signals.subList(0, NAMES_SHOWN))
          + " and "
          + (signals.size() - NAMES_SHOWN)
          + " more";
    }
    return signals.isEmpty() ? "-" : String.join(" ", signals);
  }
}
