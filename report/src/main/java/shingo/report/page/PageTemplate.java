package shingo.report.page;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts the page's markup, style, scripts and data in one file that asks the network for nothing.
 */
final class PageTemplate {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Pattern IMPORT = Pattern.compile("from \"(shingo/([a-z-]+\\.js)|uplot)\"");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private PageTemplate() {}

  /** A live page may call the server that it came from. */
  static String filled(Object data, boolean live) {
    Map<String, String> modules = new TreeMap<>();
    gather("shingo/main.js", "main.js", modules);
    Map<String, String> slots =
        Map.of(
            "connect",
            live ? "'self'" : "'none'",
            "style",
            "<style>"
                + read(UPLOT + "uPlot.min.css")
                + read("page.css")
                + read("chaos.css")
                + "</style>",
            "modules",
            PageEncoding.json(Map.of("imports", modules)),
            "data",
            PageEncoding.json(data));
    return SLOT.matcher(read("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
  }

  /** Adds a module as a data URL, with all that it imports. */
  private static void gather(String name, String resource, Map<String, String> modules) {
    if (modules.containsKey(name)) {
      return;
    }
    String code = read(resource);
    modules.put(
        name,
        "data:text/javascript;base64,"
            + Base64.getEncoder().encodeToString(code.getBytes(StandardCharsets.UTF_8)));
    IMPORT
        .matcher(code)
        .results()
        .forEach(
            one ->
                gather(
                    one.group(1),
                    Objects.requireNonNullElse(one.group(2), UPLOT + "uPlot.esm.js"),
                    modules));
  }

  private static String read(String resource) {
    try (InputStream in =
        requireNonNull(PageTemplate.class.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
