package shingo.report;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.chaos.ChaosFindings.Failure;
import shingo.sim.chaos.ChaosFindings.Run;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.scenario.Faults;
import shingo.sim.world.Warning;

/** The verdicts of chaos runs as JUnit XML, with a test case for each run. */
public final class ChaosJunit {
  /** XML 1.0 has no way to write these. */
  private static final Pattern UNWRITABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n]]");

  private final ChaosReport report;
  private final XMLStreamWriter xml;

  private ChaosJunit(ChaosReport report, XMLStreamWriter xml) {
    this.report = report;
    this.xml = xml;
  }

  /**
   * The whole file.
   *
   * @param untested why the command fails though no run has, which makes one more test case
   */
  public static String of(ChaosReport report, @Nullable String untested) {
    var text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      new ChaosJunit(report, xml).write(untested);
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("a string can always be written", e);
    }
    return text.toString();
  }

  private void write(@Nullable String untested) throws XMLStreamException {
    ChaosFindings findings = report.findings();
    int more = untested == null ? 0 : 1;
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeCharacters("\n");
    start("testsuite", "name", "shingo chaos " + report.heading());
    attribute("tests", "" + (findings.runs().size() + more));
    attribute("failures", "" + (findings.failed().size() + more));
    attribute("errors", "0");
    attribute("skipped", "0");
    attribute("time", String.format(Locale.ROOT, "%.3f", findings.wallSeconds()));
    xml.writeCharacters("\n");
    Map<Long, Failure> failed =
        findings.failed().stream()
            .collect(Collectors.toMap(one -> one.run().seed(), Function.identity()));
    List<Check> checks = report.checks();
    for (Run run : findings.runs()) {
      testCase("seed " + run.seed());
      Failure failure = failed.get(run.seed());
      if (failure != null) {
        start("failure", "type", failure.violation().check().word());
        attribute("message", report.reasons(failure).get(0).lines().findFirst().orElse(""));
        endWith(report.account(failure));
      }
      xml.writeStartElement("system-out");
      endWith(account(run, checks));
      endWith("");
    }
    if (untested != null) {
      testCase("the controller takes over");
      start("failure", "type", "untested");
      attribute("message", untested);
      endWith(untested);
      endWith("");
    }
    xml.writeStartElement("system-err");
    endWith(findings.warnings().stream().map(Warning::text).collect(Collectors.joining("\n")));
    endWith("");
  }

  private String account(Run run, List<Check> checks) {
    var text = new StringBuilder();
    checks.forEach(check -> text.append(check.word() + ": " + run.verdict(check) + "\n"));
    run.injected()
        .forEach(
            fault -> text.append("fault: " + Faults.text(fault, report.findings().map()) + "\n"));
    return text.toString();
  }

  private void testCase(String name) throws XMLStreamException {
    start("testcase", "name", name);
    attribute("classname", "shingo.chaos");
  }

  private void start(String element, String key, String value) throws XMLStreamException {
    xml.writeStartElement(element);
    attribute(key, value);
  }

  private void attribute(String key, String value) throws XMLStreamException {
    xml.writeAttribute(key, UNWRITABLE.matcher(value).replaceAll(""));
  }

  private void endWith(String text) throws XMLStreamException {
    xml.writeCharacters(UNWRITABLE.matcher(text).replaceAll(""));
    xml.writeEndElement();
    xml.writeCharacters("\n");
  }
}
