package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** A headless Chromium, which {@link Pages} shares among the tests. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

  Browser() {
    var logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    var options =
        new ChromeOptions()
            .setBinary(Programs.needed("chromium").toFile())
            .addArguments(
                "--headless",
                "--window-size=1360,900",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-dev-shm-usage",
                "--disable-gpu",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", logs);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.needed("chromedriver").toFile())
                .build(),
            options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText();
  }

  void awaitText(String selector, String pattern) {
    soon()
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(text(selector)).containsPattern(pattern));
  }

  static ConditionFactory soon() {
    return Processes.patiently().pollInterval(Duration.ofMillis(50)).atMost(Duration.ofMinutes(1));
  }

  /** Opens the report in a folder, and waits for its replay. */
  void open(Path folder) {
    layOutForScreen();
    driver.get(folder.resolve("report.html").toUri().toString());
    awaitText("#counts-0", "\\d+ vehicles");
  }

  /** What a script gives, which must be a list, as texts. */
  List<String> list(String script) {
    return ((List<?>) driver.executeScript(script)).stream().map(String::valueOf).toList();
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Lays the page out as it is printed on A4, which has 186 mm between its margins. */
  void layOutForPrint() {
    resize(703, 1000);
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    driver.executeScript("dispatchEvent(new Event('beforeprint'))");
  }

  private void layOutForScreen() {
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
  }

  /** The number with which a text begins. */
  static double number(String text) {
    return Double.parseDouble(text.split("\\s", 2)[0]);
  }

  /** The cells of each row of a table's body, with plain signs and spaces. */
  List<List<String>> rows(String selector) {
    List<?> rows =
        (List<?>)
            driver.executeScript(
                "return [...arguments[0].querySelectorAll('tbody tr')].map(row => [...row.cells].map(cell => cell.textContent))",
                find(selector));
    return rows.stream()
        .map(
            row ->
                ((List<?>) row)
                    .stream()
                        .map(cell -> cell.toString().replace('−', '-').replace('\u00a0', ' '))
                        .toList())
        .toList();
  }

  /** Presses the first button in there that saves a file as CSV or SVG, and gives its text. */
  String save(String selector, String format, Path folder) throws IOException {
    Path own = Files.createTempDirectory(folder, "saved");
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", own.toString()));
    find(selector + " button[title='Save as " + format + "']").click();
    File[] saved =
        soon()
            // Chromium silently drops a page's eleventh download within a second.
            .pollDelay(Duration.ofMillis(150))
            .until(
                () ->
                    own.toFile()
                        .listFiles((unused, name) -> name.matches("[a-z0-9-]+\\.(csv|svg)")),
                files -> files.length == 1 && files[0].length() > 0);
    return Files.readString(saved[0].toPath());
  }

  /** What a canvas shows, as a number that changes with it. */
  int picture(String selector) {
    return Objects.hashCode(
        driver.executeScript("return arguments[0].toDataURL()", find(selector)));
  }

  /** Leaves the page, and checks that none has complained since the last time. */
  void reset() {
    driver.get("about:blank");
    driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    layOutForScreen();
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .extracting(LogEntry::getMessage)
        .isEmpty();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
