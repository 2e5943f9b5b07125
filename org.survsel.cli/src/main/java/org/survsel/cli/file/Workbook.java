package org.survsel.cli.file;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;

/**
 * The rows of one sheet of an .xlsx file. A date becomes ISO text, and a formula its last value.
 */
record Workbook(Path file, int sheet) implements Records {
  /** A small file can unpack to any size. */
  static final long MOST_UNPACKED_BYTES = 1_000_000_000;

  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, false);
  private static final Pattern NO_CODE = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("[dDyY]");

  static Workbook open(Path file, @Nullable String wanted, long mostBytes, Consumer<String> warn) {
    requireSize(file, mostBytes);
    List<Sheet> sheets;
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
      sheets = book.getSheets().toList();
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    List<String> names = sheets.stream().map(Sheet::getName).map(String::valueOf).toList();
    String all = "'" + String.join("', '", names) + "'";
    if (wanted == null) {
      int first =
          IntStream.range(0, sheets.size())
              .filter(s -> sheets.get(s).getVisibility() == SheetVisibility.VISIBLE)
              .findFirst()
              .orElse(0);
      if (names.size() > 1) {
        warn.accept(
            "Read the sheet '" + names.get(first) + "'. For another of " + all + ", give --sheet.");
      }
      return new Workbook(file, first);
    }
    int position =
        names.contains(wanted) || !wanted.matches("\\d{1,4}")
            ? names.indexOf(wanted)
            : Integer.parseInt(wanted) - 1;
    if (position < 0 || position >= names.size()) {
      throw new InputException(
          "The workbook has no sheet '" + wanted + "'. Its sheets are " + all + ".");
    }
    return new Workbook(file, position);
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

  /** The library reports a damaged sheet by exceptions of many kinds. */
  private static <T> T checked(Callable<T> reading) {
    try {
      return reading.call();
    } catch (Exception e) {
      throw damaged(e);
    }
  }

  @Override
  public void visit(Predicate<Line> visitor) throws IOException {
    Line line = new Line();
    try (ReadableWorkbook book = checked(() -> new ReadableWorkbook(file.toFile(), WITH_FORMATS));
        Stream<Row> stream = checked(() -> book.getSheet(sheet).orElseThrow().openStream())) {
      Iterator<Row> rows = stream.iterator();
      int width = 0;
      while (checked(rows::hasNext)) {
        Row row = checked(rows::next);
        // Empty cells at the end of a row are not stored.
        width = Math.max(width, row.getCellCount());
        line.begin(row.getRowNum());
        for (int c = 0; c < width; c++) {
          Cell cell = c < row.getCellCount() ? row.getCell(c) : null;
          line.add(cell == null ? "" : checked(() -> text(cell)));
        }
        if (line.filled() > 0 && !visitor.test(line)) {
          return;
        }
      }
    }
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      double value = number.doubleValue();
      if (isDate(cell)) {
        return cell.asDate()
            .plusNanos(500_000_000)
            .withNano(0)
            .toString()
            .replace("T00:00", value == Math.rint(value) ? "" : "T00:00");
      }
      return Cells.format(value);
    }
    return cell.getValue() == null ? "" : cell.getValue().toString();
  }

  /** The built-in formats of dates have numbers, whose meaning depends on the language. */
  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return (id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 31)
        || (id >= 50 && id <= 58)
        || (!format.equalsIgnoreCase("Standard")
            && DATE_CODE.matcher(NO_CODE.matcher(format).replaceAll("")).find());
  }
}
