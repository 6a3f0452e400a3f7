package shingo.road.sumo;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;

/** Streams an XML file one top-level element at a time. It reads no DTD and no external entity. */
final class XmlFile {
  private static final int LIMIT_MIB = 1024;
  private static final int MAX_DEPTH = 32;
  private static final int MAX_INCLUDE_DEPTH = 8;

  private XmlFile() {}

  /** Hands over each child of the root, those of included files too, and gives the root's name. */
  static String read(Path file, Consumer<Element> each) {
    return read(file, each, 0);
  }

  private static String read(Path file, Consumer<Element> each, int includeDepth) {
    var factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
    factory.getConfig().doParseLazily(false);
    XMLStreamReader xml = null;
    try (InputStream in = InputFile.open(file, LIMIT_MIB)) {
      xml = factory.createXMLStreamReader(in);
      String root = "";
      while (xml.hasNext()) {
        if (xml.next() != XMLStreamConstants.START_ELEMENT) {
          continue;
        }
        if (root.isEmpty()) {
          root = xml.getLocalName();
          continue;
        }
        Element element = element(file, xml);
        if (!element.name().equals("include")) {
          each.accept(element);
        } else if (includeDepth < MAX_INCLUDE_DEPTH) {
          read(beside(element, element.text("href")), each, includeDepth + 1);
        } else {
          throw element.bad(
              "includes nest deeper than the limit of "
                  + MAX_INCLUDE_DEPTH
                  + ". Look for a file that includes itself.");
        }
      }
      return root;
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    } catch (XMLStreamException e) {
      throw malformed(file, xml == null ? 1 : xml.getLocation().getLineNumber(), e);
    }
  }

  /** A path that an element names, which is relative to the element's own file. */
  static Path beside(Element element, String name) {
    try {
      return element.file().resolveSibling(name);
    } catch (InvalidPathException e) {
      throw element.bad("\"" + name + "\" is not a usable path. Rename the file.");
    }
  }

  private static BadInputException malformed(Path file, int lastLine, XMLStreamException e) {
    int line = e.getLocation() == null ? lastLine : e.getLocation().getLineNumber();
    if (e.getCause() instanceof CharConversionException) {
      return new BadInputException(
          file,
          line,
          "the text from here on is not in the encoding that the file declares. Save it as UTF-8.");
    }
    if (e.getCause() instanceof IOException cause) {
      return InputFile.unreadable(file, cause);
    }
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    if (cause.contains("EOF") || cause.contains("end of input")) {
      return new BadInputException(
          file, line, "the file is empty or cut off. Copy or save it again.");
    }
    return new BadInputException(
        file, line, "this is not well-formed XML (" + cause + "). Mend it there.");
  }

  private static Element element(Path file, XMLStreamReader xml) throws XMLStreamException {
    int line = xml.getLocation().getLineNumber();
    String name = xml.getLocalName();
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    List<Element> children = new ArrayList<>();
    var content = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        children.add(element(file, xml));
      } else if (xml.isCharacters()) {
        content.append(xml.getText());
      }
    }
    return new Element(file, line, name, attributes, children, content.toString().strip());
  }
}
