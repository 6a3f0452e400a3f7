package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.print.PrintOptions;

/** How a report is drawn, saved and printed, in a real browser. */
class ChartsIT {
  @RegisterExtension final Pages pages = new Pages();
  @TempDir Path folder;
  private Browser browser;

  @BeforeEach
  void start() {
    browser = pages.browser();
  }

  @Test
  void everyChartSavesAsCsvAndAsAnSvgWithItsTitle() throws IOException {
    JsonNode result = pages.comparison().json();
    assertThat(
            browser.list(
                "return [...document.querySelectorAll('.drawing, .uplot')].map(chart => [...chart.closest('div:has(> .heading)').querySelectorAll('button.save')].map(one => one.textContent).join())"))
        .hasSize(10)
        .containsOnly("SVG,CSV");

    Map<String, String> heads =
        Map.of(
            "#signal-map", "signal,east (m),north (m),change in delay (s)",
            "#spread",
                "curve,\"vehicles, from gain to loss (percentile)\",change in travel time (s)",
            "#coordination", "curve,time (s),time since red began (s)",
            "#time-space", "curve,line,time (s),distance (m)",
            ".chart", "curve,time stood in a trip (s),vehicles that stood longer (%)");
    for (String chart :
        List.of("#signal-map", "#spread", "#coordination", "#time-space", ".chart")) {
      String svg = browser.save(chart, "SVG", folder);
      String title =
          Pattern.compile("^<svg [^>]*><title>([^<]{10,})</title>")
              .matcher(svg)
              .results()
              .findFirst()
              .orElseThrow()
              .group(1);
      assertThat(svg)
          .startsWith("<svg xmlns=")
          .contains("<path d=", ">" + title + "</text>", "<desc>grid:1x3, means")
          .doesNotContain("NaN");
      String csv = browser.save(chart, "CSV", folder);
      assertThat(csv)
          .startsWith("\ufeff" + heads.get(chart) + "\r\n")
          .doesNotContain("NaN", "undefined");
      assertThat(csv.lines()).hasSizeGreaterThan(3);
      if (chart.equals("#spread")) {
        assertThat(csv)
            .contains("\nall,95," + result.at("/controllers/cop/by_vehicle/all/p95_s") + "\r");
      }
    }
    assertThat(browser.save("#signals", "CSV", folder).lines())
        .hasSize(4)
        .first()
        .asString()
        .contains("change in delay (s),change in delay (s) ci95");
  }

  @Test
  void anAxisGoesBelowZeroWhereVehiclesGain() throws IOException {
    pages.comparison();

    assertThat(browser.text("#spread .drawing")).containsPattern("−\\d");
    // A value that the axis did not reach would be drawn flat along its foot.
    assertThat(
            browser
                .list(
                    "return document.querySelector('#spread svg > path:last-of-type').getAttribute('d').split('L').slice(0, 30).map(point => point.split(' ')[1])")
                .stream()
                .distinct())
        .hasSizeGreaterThan(3);
  }

  @Test
  void twoSweepsAreAFamilyOfCurvesWhoseWhiskersStandApart() throws IOException {
    JsonNode step = pages.family().json().at("/sweep/4");
    assertThat(step.get("value") + " " + step.get("second_value")).isEqualTo("0.5 1");

    String csv = browser.save("#curves", "CSV", folder);
    assertThat(csv.lines().skip(1).map(line -> line.replaceFirst("(,[^,]*){3}$", "")).distinct())
        .containsExactly(
            "\"cop, radio.equipped = 0.5\"",
            "\"cop, radio.equipped = 1\"",
            "\"actuated, radio.equipped = 0.5\"",
            "\"actuated, radio.equipped = 1\"",
            "fixed");
    JsonNode cop = step.at("/controllers/cop");
    assertThat(csv)
        .contains(
            "\"cop, radio.equipped = 1\",0.5," + cop.get("co2_g") + "," + cop.at("/ci95/co2_g"));

    // At a loss of 1 all five curves have the same point, and the same interval.
    List<Double> edges =
        browser
            .list(
                "return [...document.querySelector('#curves svg').querySelectorAll('.interval')].map(one => one.getBBox()).sort((a, b) => a.x - b.x).flatMap(box => [box.x, box.x + box.width])")
            .stream()
            .map(Double::valueOf)
            .toList();
    assertThat(edges).hasSize(2 * 5 * 3).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void onAPhoneASignalsFiguresAreBesideItsLongName() throws IOException {
    pages.sumo();
    browser.resize(390, 800);

    assertThat(
            browser.list(
                "return [...document.querySelectorAll('#signals tbody td:nth-child(3)')].map(cell => cell.getBoundingClientRect().right <= cell.closest('.sheet').getBoundingClientRect().right)"))
        .containsExactly("true", "true");
    awaitNoSidewaysScrolling();
    pages.comparison();
    awaitNoSidewaysScrolling();
  }

  private void awaitNoSidewaysScrolling() {
    Browser.soon()
        .until(
            () ->
                Boolean.TRUE.equals(
                    browser.driver.executeScript(
                        "return document.documentElement.scrollWidth <= 390")));
  }

  @Test
  void inPrintNoTableOfManyControllersLeavesItsPlace() throws IOException {
    pages.comparison();
    String pdf =
        new String(
            Base64.getDecoder().decode(browser.driver.print(new PrintOptions()).getContent()),
            StandardCharsets.ISO_8859_1);
    assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results().count()).isBetween(2L, 4L);
    assertEveryTableFitsInPrint();

    pages.family();
    assertEveryTableFitsInPrint();
    assertThat(
            browser.list(
                "return [...document.querySelectorAll('th')].filter(one => one.offsetParent).map(one => one.textContent)"))
        .contains("cop CO2 (g)", "actuated delay (s)", "fixed on own plan");

    pages.sumo();
    assertEveryTableFitsInPrint();
  }

  private void assertEveryTableFitsInPrint() {
    browser.layOutForPrint();
    assertThat(
            browser.list(
                """
                return [...document.querySelectorAll('table')].filter(one => one.offsetParent).map(one => {
                  const [own, place] = [one, one.closest('.figure')].map(box => box.getBoundingClientRect());
                  const fits = own.right <= place.right + 1 && place.right <= document.body.getBoundingClientRect().right + 1;
                  return fits ? 'fits' : one.closest('.figure').firstChild.textContent;
                })
                """))
        .hasSizeGreaterThan(3)
        .containsOnly("fits");
  }
}
