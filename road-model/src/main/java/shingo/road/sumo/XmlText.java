package shingo.road.sumo;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Builds a file for SUMO, in which every value stays text. */
final class XmlText {
  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private final String root;

  XmlText(String root) {
    this.root = root;
    text.append('<').append(root).append(">\n");
  }

  static Element element(String name, Map<String, String> attributes, List<Element> children) {
    return new Element(Path.of(""), 0, name, attributes, children, "");
  }

  void add(Element element) {
    add(element, "  ");
  }

  private void add(Element element, String indent) {
    text.append(indent).append('<').append(element.name());
    element.attributes().entrySet().stream()
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.comparing((String key) -> !key.equals("id")).thenComparing(key -> key)))
        .forEach(
            one ->
                text.append(' ')
                    .append(one.getKey())
                    .append("=\"")
                    .append(
                        one.getValue()
                            .replace("&", "&amp;")
                            .replace("<", "&lt;")
                            .replace("\"", "&quot;"))
                    .append('"'));
    if (element.children().isEmpty()) {
      text.append("/>\n");
      return;
    }
    text.append(">\n");
    element.children().forEach(child -> add(child, indent + "  "));
    text.append(indent).append("</").append(element.name()).append(">\n");
  }

  String finish() {
    return text + "</" + root + ">\n";
  }
}
