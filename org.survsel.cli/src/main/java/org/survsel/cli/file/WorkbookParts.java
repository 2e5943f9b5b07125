package org.survsel.cli.file;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.survsel.core.table.Cells;

/** The parts of an .xlsx archive that all sheets share, as ECMA-376 lays them out. */
final class WorkbookParts {
  private static final Pattern NO_CODE = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("[dDyY]");
  private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** A sheet, and the entry of the archive that holds it. */
  record Sheet(String name, boolean visible, String entry) {}

  /** Gets the start of each element, and may read on to its end. Returns false to stop. */
  interface Visitor {
    boolean visit(String element, XMLStreamReader xml) throws XMLStreamException;
  }

  private record Link(String type, String entry) {}

  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<Boolean> dateStyles = new ArrayList<>();
  private boolean from1904;

  WorkbookParts(ZipFile zip) throws IOException, XMLStreamException {
    String book =
        ofType(links(zip, ""), "officeDocument")
            .orElseThrow(() -> new ZipException("No workbook."));
    Map<String, Link> links = links(zip, book);
    visit(
        zip,
        book,
        (element, xml) -> {
          from1904 |= element.equals("workbookPr") && isSet(xml, "date1904");
          Link link = element.equals("sheet") ? links.get(attribute(xml, "id")) : null;
          if (link != null && link.type().endsWith("/worksheet")) {
            sheets.add(
                new Sheet(
                    attribute(xml, "name"),
                    !attribute(xml, "state").matches("hidden|veryHidden"),
                    link.entry()));
          }
          return true;
        });
    if (sheets.isEmpty()) {
      throw new ZipException("No sheet.");
    }
    for (String entry :
        ofType(links, "sharedStrings").filter(name -> zip.getEntry(name) != null).stream()
            .toList()) {
      visit(zip, entry, (element, xml) -> !element.equals("si") || strings.add(richText(xml)));
    }
    for (String entry :
        ofType(links, "styles").filter(name -> zip.getEntry(name) != null).stream().toList()) {
      readStyles(zip, entry);
    }
  }

  private void readStyles(ZipFile zip, String entry) throws IOException, XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    boolean[] ofCells = {false};
    visit(
        zip,
        entry,
        (element, xml) -> {
          switch (element) {
            case "numFmt" ->
                codes.putIfAbsent(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
            case "cellXfs", "cellStyleXfs" -> ofCells[0] = element.equals("cellXfs");
            case "xf" -> {
              if (ofCells[0]) {
                dateStyles.add(isDate(attribute(xml, "numFmtId"), codes));
              }
            }
            default -> {}
          }
          return true;
        });
  }

  /** The built-in formats of dates have numbers, whose meaning depends on the language. */
  private static boolean isDate(String id, Map<String, String> codes) {
    String code = codes.get(id);
    return code == null
        ? id.matches("1[4-7]|22|2[7-9]|3[016]|5[0-8]")
        : !code.equalsIgnoreCase("Standard")
            && DATE_CODE.matcher(NO_CODE.matcher(code).replaceAll("")).find();
  }

  private static Optional<String> ofType(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type().endsWith("/" + type))
        .map(Link::entry)
        .findFirst();
  }

  /** The parts that one refers to, by id. */
  private static Map<String, Link> links(ZipFile zip, String entry)
      throws IOException, XMLStreamException {
    String folder = entry.substring(0, entry.lastIndexOf('/') + 1);
    Map<String, Link> links = new LinkedHashMap<>();
    visit(
        zip,
        folder + "_rels/" + entry.substring(folder.length()) + ".rels",
        (element, xml) -> {
          String target = attribute(xml, "Target");
          links.put(
              attribute(xml, "Id"),
              new Link(
                  attribute(xml, "Type"),
                  target.startsWith("/")
                      ? target.substring(1)
                      : (folder + target).replaceAll("[^/]+/\\.\\./", "")));
          return true;
        });
    return links;
  }

  static void visit(ZipFile zip, String name, Visitor visitor)
      throws IOException, XMLStreamException {
    ZipEntry entry =
        zip.stream()
            .filter(each -> each.getName().replace('\\', '/').equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(() -> new ZipException("No part " + name + "."));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count every &amp; against limits that are meant for a DTD's entities.
    List.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit")
        .forEach(limit -> factory.setProperty("jdk.xml." + limit, "0"));
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      boolean more = true;
      while (more && xml.hasNext()) {
        more =
            xml.next() != XMLStreamConstants.START_ELEMENT
                || visitor.visit(xml.getLocalName(), xml);
      }
    }
  }

  /** In any namespace; empty if the element has none. */
  static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  static boolean isSet(XMLStreamReader xml, String name) {
    String value = attribute(xml, name);
    return value.equals("1") || value.equals("true");
  }

  /** Moves to the next element within the one of this name, and returns false at its end. */
  static boolean nextWithin(XMLStreamReader xml, String parent) throws XMLStreamException {
    int event = xml.next();
    while (event != XMLStreamConstants.START_ELEMENT
        && !(event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent))) {
      event = xml.next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /** The runs of a text, without the hints for its pronunciation. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean hints = false;
    while (nextWithin(xml, parent)) {
      hints |= xml.getLocalName().equals("rPh");
      if (!hints && xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      }
    }
    return unescaped(text.toString());
  }

  static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPED
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  List<Sheet> sheets() {
    return sheets;
  }

  String string(int index) {
    return strings.get(index);
  }

  /** A date becomes ISO text. */
  String number(double value, int style) {
    if (style >= dateStyles.size() || !dateStyles.get(style) || value < 0 || value > 3e6) {
      return Cells.format(value);
    }
    // Spreadsheets count a 29 February 1900.
    LocalDate zero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 61 ? 31 : 30);
    LocalDateTime moment = zero.atStartOfDay().plusSeconds(Math.round(value * 86_400));
    return value == Math.rint(value) ? moment.toLocalDate().toString() : moment.toString();
  }
}
