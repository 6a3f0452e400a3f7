package shingo.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import shingo.files.settings.Settings;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.chaos.ChaosFindings.Counts;
import shingo.sim.chaos.ChaosFindings.Failure;
import shingo.sim.chaos.Equipment;
import shingo.sim.chaos.Violation;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.result.Figure;
import shingo.sim.scenario.Faults;

/**
 * The findings of chaos runs in words, each failure with the command that replays it.
 *
 * @param command the words of that command, before its equipment, its seed and its faults
 */
public record ChaosReport(ChaosFindings findings, List<String> command) {
  /** The folders of an absolute path, which may hold spaces if it stands in quotes. */
  private static final Pattern FOLDERS =
      Pattern.compile(
          "(?<=[\"'])(?:/|[A-Za-z]:\\\\)[^\"'\\n]*[/\\\\](?=[^\"'\\n]+[\"'])"
              + "|(?<=^|[\\s=:,(\"'])(?:/(?!/)|[A-Za-z]:\\\\)[^\\s\"',]*[/\\\\]");

  public String heading() {
    return findings.scenario()
        + ", "
        + findings.controller()
        + ", from seed "
        + findings.runs().get(0).seed();
  }

  public Table counts() {
    return new Table(1)
        .row("runs", "" + findings.runs().size())
        .row("failures", "" + findings.failed().size())
        .row("safety violations", "" + findings.sum(Counts::safetyViolations))
        .row(Figure.AGENT_FAILURES.label(), "" + findings.sum(Counts::agentFailures))
        .row("faults", "" + faults())
        .row("agents that planned before the faults", "" + findings.sum(Counts::plannedBefore))
        .row("and again within 10 s of the healing", "" + findings.sum(Counts::plannedAgain))
        .row("runs with a common cycle before the faults", "" + runsWithGroups())
        .row(Figure.FALLBACK_SHARE.label(), Figure.FALLBACK_SHARE.format(findings.fallbackShare()))
        .row("simulated (s)", "" + findings.sum(Counts::seconds))
        .row("wall clock (s)", "" + Math.round(findings.wallSeconds()));
  }

  /** Those that were drawn or given. A run that fails may end before some begin. */
  long faults() {
    return findings.runs().stream().mapToLong(run -> run.faults().size()).sum();
  }

  long runsWithGroups() {
    return findings.sum(counts -> counts.grouped() ? 1 : 0);
  }

  /** The user's own check is among them only if there is one. */
  public List<Check> checks() {
    return Arrays.stream(Check.values())
        .filter(check -> check != Check.INVARIANT || findings.settings().invariants() != null)
        .toList();
  }

  /** In how many runs each check had each verdict. */
  public Table verdicts() {
    List<String> verdicts = List.of("passed", "failed", "skipped");
    Table table = new Table(1).row("check", "passed", "failed", "skipped");
    for (Check check : checks()) {
      List<String> row = new ArrayList<>(List.of(check.word()));
      for (String verdict : verdicts) {
        row.add(
            ""
                + findings.runs().stream()
                    .filter(run -> run.verdict(check).equals(verdict))
                    .count());
      }
      table.row(row.stream());
    }
    return table;
  }

  /** For a terminal: the failures that were shrunk in full, and the others by their seeds. */
  public String table() {
    var text = new StringBuilder(heading() + "\n\n" + counts() + "\n" + verdicts());
    Map<Check, List<String>> others = new LinkedHashMap<>();
    for (Failure failure : findings.failed()) {
      if (failure.shrunk()) {
        text.append('\n').append(account(failure));
      } else {
        others
            .computeIfAbsent(failure.violation().check(), unused -> new ArrayList<>())
            .add("" + failure.run().seed());
      }
    }
    others.forEach(
        (check, seeds) ->
            text.append(seeds.size() == 1 ? "\nSeed " : "\nSeeds ")
                .append(Comparison.listed(seeds, "and"))
                .append(seeds.size() == 1 ? " fails the " : " fail the ")
                .append(check.word())
                .append(" check too.\n"));
    return text.toString();
  }

  /** All that is known of a failure, in lines that hold no control character. */
  String account(Failure failure) {
    var table = new Table(1);
    reasons(failure).stream().flatMap(String::lines).forEach(table::row);
    return table.row(needs(failure) + " To replay it:").row("  " + replay(failure)).toString();
  }

  /** A sentence for each check that fails, with the lines of its traceback indented under it. */
  public List<String> reasons(Failure failure) {
    List<String> reasons = new ArrayList<>();
    for (Violation violation : failure.violations()) {
      List<String> lines = violation.what().replace("\t", "  ").lines().toList();
      String first = lines.isEmpty() ? "" : lines.get(0);
      reasons.add(
          (reasons.isEmpty() ? "Seed " + failure.run().seed() + " fails" : "It also fails")
              + (" the " + violation.check().word() + " check")
              + (violation.signal().isEmpty() ? "" : " at " + violation.signal())
              + (" after " + violation.seconds() + " s: ")
              + (first.matches(".*[.:!?]") ? first : first + ".")
              + lines.stream().skip(1).map(line -> "\n    " + line).collect(Collectors.joining()));
    }
    return reasons;
  }

  /** A sentence on how many faults it takes. */
  public String needs(Failure failure) {
    int drawn = failure.run().faults().size();
    if (failure.faults().isEmpty()) {
      return "It takes no fault.";
    }
    if (!failure.shrunk()) {
      return "Its faults have not been shrunk.";
    }
    return drawn == 1
        ? "It takes its one fault."
        : "It takes " + failure.faults().size() + " of its " + drawn + " faults.";
  }

  public String replay(Failure failure) {
    List<String> words = new ArrayList<>(command);
    Equipment equipment = failure.run().equipment();
    Set<Equipment.Part> drawn = findings.settings().drawn();
    if (drawn.contains(Equipment.Part.EQUIPPED)) {
      words.addAll(List.of("--equipped", Settings.plain(equipment.equipped())));
    }
    if (drawn.contains(Equipment.Part.POSITION_ERROR)) {
      words.addAll(List.of("--position-error", Settings.plain(equipment.positionErrorM())));
    }
    if (drawn.contains(Equipment.Part.DETECTORS) && equipment.detectors()) {
      words.add("--detectors");
    }
    words.addAll(List.of("--runs", "1", "--seed", Long.toString(failure.run().seed())));
    if (failure.faults().isEmpty()) {
      words.addAll(List.of("--no-faults", "--keep-equipment"));
    }
    failure
        .faults()
        .forEach(fault -> words.addAll(List.of("--fault", Faults.text(fault, findings.map()))));
    return words.stream().map(ChaosReport::quoted).collect(Collectors.joining(" "));
  }

  /** What a text becomes in a report that is passed on: each absolute path is its file's name. */
  public static String withoutFolders(String text) {
    return FOLDERS.matcher(text).replaceAll("");
  }

  /** One word to a POSIX shell, whatever it holds. */
  public static String quoted(String word) {
    return word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
