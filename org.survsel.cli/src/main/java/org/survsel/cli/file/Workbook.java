package org.survsel.cli.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.InputException;

/**
 * The rows of one sheet of an .xlsx file. A date becomes ISO text, and a formula its last value.
 */
record Workbook(Path file, WorkbookParts parts, String entry, Map<SheetRows.Place, Integer> merged)
    implements Records {
  /** A small file can unpack to any size. */
  static final long MOST_UNPACKED_BYTES = 1_000_000_000;

  static Workbook open(Path file, @Nullable String wanted, long mostBytes, Consumer<String> warn) {
    requireSize(file, mostBytes);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      WorkbookParts parts = new WorkbookParts(zip);
      String entry = chosen(parts.sheets(), wanted, warn).entry();
      return new Workbook(file, parts, entry, survey(zip, parts, entry, warn));
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      throw damaged(e);
    }
  }

  private static WorkbookParts.Sheet chosen(
      List<WorkbookParts.Sheet> sheets, @Nullable String wanted, Consumer<String> warn) {
    List<String> names = sheets.stream().map(WorkbookParts.Sheet::name).toList();
    String all = "'" + String.join("', '", names) + "'";
    if (wanted == null) {
      WorkbookParts.Sheet first =
          sheets.stream().filter(WorkbookParts.Sheet::visible).findFirst().orElse(sheets.get(0));
      if (names.size() > 1) {
        warn.accept(
            "Read the sheet '" + first.name() + "'. For another of " + all + ", give --sheet.");
      }
      return first;
    }
    int position =
        names.contains(wanted) || !wanted.matches("\\d{1,4}")
            ? names.indexOf(wanted)
            : Integer.parseInt(wanted) - 1;
    if (position < 0 || position >= names.size()) {
      throw new InputException(
          "The workbook has no sheet '" + wanted + "'. Its sheets are " + all + ".");
    }
    return sheets.get(position);
  }

  /**
   * Warns of what the sheet shows otherwise than it holds it, and returns the merged ranges, which
   * follow the rows.
   */
  private static Map<SheetRows.Place, Integer> survey(
      ZipFile zip, WorkbookParts parts, String entry, Consumer<String> warn)
      throws IOException, XMLStreamException {
    Map<SheetRows.Place, Integer> merged = new HashMap<>();
    SheetRows rows = new SheetRows(parts, Map.of());
    BitSet hiddenColumns = new BitSet();
    BitSet filledColumns = new BitSet();
    long[] hiddenRows = {0};
    WorkbookParts.visit(
        zip,
        entry,
        (element, xml) -> {
          boolean hidden = WorkbookParts.isSet(xml, "hidden");
          if (element.equals("row")) {
            List<String> cells = rows.read(xml);
            hiddenRows[0] += hidden && !cells.isEmpty() ? 1 : 0;
            IntStream.range(0, cells.size())
                .filter(c -> !cells.get(c).isEmpty())
                .forEach(filledColumns::set);
          } else if (element.equals("col") && hidden) {
            hiddenColumns.set(
                Short.parseShort(WorkbookParts.attribute(xml, "min")) - 1,
                Short.parseShort(WorkbookParts.attribute(xml, "max")));
          } else if (element.equals("mergeCell")) {
            String[] ends = WorkbookParts.attribute(xml, "ref").split(":", 2);
            SheetRows.Place first = SheetRows.Place.of(ends[0]);
            int last = SheetRows.Place.of(ends[ends.length - 1]).row();
            if (last > first.row()) {
              merged.put(first, last);
            }
          }
          return true;
        });
    hiddenColumns.and(filledColumns);
    String hidden =
        Stream.of(
                counted(hiddenRows[0], "hidden row"),
                counted(hiddenColumns.cardinality(), "hidden column"))
            .filter(text -> !text.startsWith("0"))
            .collect(Collectors.joining(" and "));
    if (!hidden.isEmpty()) {
      warn.accept(
          "The sheet has "
              + hidden
              + ", read like the others. To leave them out, copy the visible cells to a new"
              + " sheet.");
    }
    if (!merged.isEmpty()) {
      warn.accept(
          "The sheet has "
              + counted(merged.size(), "merged cell")
              + ". The value of each counts for all its rows.");
    }
    if (rows.uncomputed() > 0) {
      warn.accept(
          "The sheet has "
              + counted(rows.uncomputed(), "formula")
              + " without a saved value, read as missing. Open it in a spreadsheet program, and"
              + " save it again.");
    }
    return merged;
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The sizes that the archive states may be false, so the bytes are counted. */
  private static void requireSize(Path file, long mostBytes) {
    long left = mostBytes;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        CRC32 checksum = new CRC32();
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0 && left >= 0; count = in.read(buffer)) {
            checksum.update(buffer, 0, count);
            left -= count;
          }
        }
        if (left >= 0 && checksum.getValue() != entry.getCrc()) {
          throw new ZipException("A part fails its checksum.");
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
    if (left < 0) {
      throw new InputException(
          "The workbook unpacks to more than "
              + mostBytes / 1_000_000
              + " MB, which is the limit. Save it as CSV.");
    }
  }

  private static InputException damaged(Exception cause) {
    return new InputException(
        "The file is a zip archive, but no intact .xlsx workbook. Save it as CSV, or unpack it.",
        cause);
  }

  @Override
  public void visit(Predicate<RecordCells> visitor) throws IOException {
    RecordCells line = new RecordCells();
    SheetRows rows = new SheetRows(parts, merged);
    int[] width = {0};
    try (ZipFile zip = new ZipFile(file.toFile())) {
      WorkbookParts.visit(
          zip,
          entry,
          (element, xml) -> {
            if (!element.equals("row")) {
              return true;
            }
            List<String> cells = rows.read(xml);
            // Empty cells at the end of a row are not stored.
            width[0] = Math.max(width[0], cells.size());
            line.begin(rows.number());
            IntStream.range(0, width[0])
                .forEach(c -> line.add(c < cells.size() ? cells.get(c) : ""));
            return line.filled() == 0 || visitor.test(line);
          });
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }
}
