package shingo.road.sumo;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds a file for SUMO, in which every value stays text. */
public final class XmlText {
  /** An element that is to be written. */
  public record Tag(String name, Map<String, String> attributes, List<Tag> children) {
    /** With these attributes, each a name and then its value. */
    public static Tag of(String name, Object... attributes) {
      return new Tag(name, Map.of(), List.of()).and(attributes);
    }

    /** With more attributes. A fraction is written to three places at most. */
    public Tag and(Object... more) {
      Map<String, String> all = new HashMap<>(attributes);
      for (int i = 0; i < more.length; i += 2) {
        all.put(
            more[i].toString(),
            more[i + 1] instanceof Double number ? plain(number) : more[i + 1].toString());
      }
      return new Tag(name, all, children);
    }

    public Tag holding(List<Tag> inside) {
      return new Tag(name, attributes, inside);
    }

    private Element element() {
      return XmlText.element(name, attributes, children.stream().map(Tag::element).toList());
    }
  }

  /** To three places at most, and with no exponent. */
  public static String plain(double number) {
    return BigDecimal.valueOf(Math.round(number * 1000), 3).stripTrailingZeros().toPlainString();
  }

  /** A whole file. */
  public static String of(String root, List<Tag> tags) {
    var xml = new XmlText(root);
    tags.forEach(tag -> xml.add(tag.element()));
    return xml.finish();
  }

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
