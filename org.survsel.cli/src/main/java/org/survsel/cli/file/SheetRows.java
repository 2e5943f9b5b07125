package org.survsel.cli.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the rows of a sheet. A formula gives its last value, and an error no value. */
final class SheetRows {
  private static final int MOST_COLUMNS = 16_384;

  private final WorkbookParts parts;

  /** For the first cell of each merged range, the range's last row. */
  private final Map<Place, Integer> merged;

  /** By column: the value of the merged range that is open there, and its last row. */
  private final Map<Integer, Map.Entry<String, Integer>> open = new HashMap<>();

  private int number;
  private long uncomputed;

  /** A cell's address. Columns count from 0, and rows from 1. */
  record Place(int column, int row) {
    static Place of(String address) {
      int column = 0;
      int at = 0;
      for (; Character.isLetter(address.charAt(at)) && column <= MOST_COLUMNS; at++) {
        column = 26 * column + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
      }
      return new Place(
          Objects.checkIndex(column - 1, MOST_COLUMNS), Integer.parseInt(address.substring(at)));
    }
  }

  SheetRows(WorkbookParts parts, Map<Place, Integer> merged) {
    this.parts = parts;
    this.merged = merged;
  }

  int number() {
    return number;
  }

  /** The formulas so far that were saved without a value. */
  long uncomputed() {
    return uncomputed;
  }

  /** The cells of the row at whose start the reader stands. Addresses may be left out. */
  List<String> read(XMLStreamReader xml) throws XMLStreamException {
    String given = WorkbookParts.attribute(xml, "r");
    number = given.isEmpty() ? number + 1 : Integer.parseInt(given);
    List<String> cells = new ArrayList<>();
    int column = -1;
    while (WorkbookParts.nextWithin(xml, "row")) {
      if (xml.getLocalName().equals("c")) {
        String address = WorkbookParts.attribute(xml, "r");
        column = address.isEmpty() ? column + 1 : Place.of(address).column();
        String text = cell(xml);
        set(cells, column, text);
        Integer last = merged.get(new Place(column, number));
        if (last != null) {
          open.put(column, Map.entry(text, last));
        }
      }
    }
    open.values().removeIf(range -> range.getValue() < number);
    // A header that is merged over two rows leaves the second empty, and it stays so.
    if (cells.stream().anyMatch(text -> !text.isBlank())) {
      open.forEach((place, range) -> set(cells, place, range.getKey()));
    }
    return cells;
  }

  private static void set(List<String> cells, int column, String text) {
    while (!text.isEmpty() && cells.size() <= column) {
      cells.add("");
    }
    if (column < cells.size()) {
      cells.set(column, text);
    }
  }

  private String cell(XMLStreamReader xml) throws XMLStreamException {
    String type = WorkbookParts.attribute(xml, "t");
    String style = WorkbookParts.attribute(xml, "s");
    String value = "";
    boolean formula = false;
    while (WorkbookParts.nextWithin(xml, "c")) {
      switch (xml.getLocalName()) {
        case "v" -> value = xml.getElementText();
        case "is" -> value = WorkbookParts.richText(xml);
        case "f" -> formula = true;
        default -> {}
      }
    }
    if (value.isEmpty()) {
      uncomputed += formula && !type.equals("str") ? 1 : 0;
      return "";
    }
    return switch (type) {
      case "s" -> parts.string(Integer.parseInt(value.strip()));
      case "inlineStr" -> value;
      case "str" -> WorkbookParts.unescaped(value);
      case "b" -> Boolean.toString(value.equals("1") || value.equals("true"));
      case "e" -> "#N/A";
      case "d" -> value.replaceFirst("T00:00(:00(\\.0*)?)?Z?$", "");
      default ->
          parts.number(Double.parseDouble(value), style.isEmpty() ? 0 : Integer.parseInt(style));
    };
  }
}
