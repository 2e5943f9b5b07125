package org.survsel.cli.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/**
 * The cells of a column, kept while its type is not yet known. A plain number is a value and a
 * shape. Any other cell is kept once, and its value is its place among those.
 */
final class ColumnCells {
  private static final class Entry {
    private final int place;
    private final String text;
    private long count;

    Entry(int place, String text) {
      this.place = place;
      this.text = text;
    }
  }

  private final ColumnProfile profile;

  /** By the cell with its spaces. */
  private final Map<String, Entry> others = new LinkedHashMap<>();

  private double[] values = new double[0];
  private byte[] shapes = new byte[0];
  private int size;

  ColumnCells(ColumnProfile profile) {
    this.profile = profile;
  }

  void resize(int rows) {
    values = Arrays.copyOf(values, rows);
    shapes = Arrays.copyOf(shapes, rows);
  }

  void set(int row, double[] someValues, byte[] someShapes, int from, int count) {
    System.arraycopy(someValues, from, values, row, count);
    System.arraycopy(someShapes, from, shapes, row, count);
  }

  /** Counts a cell that is no plain number, and returns its value. */
  int other(RecordCells line, int cell) {
    Entry entry =
        others.computeIfAbsent(
            line.isPadded(cell) ? line.withSpaces(cell) : line.text(cell),
            key -> new Entry(others.size(), line.text(cell)));
    entry.count++;
    return entry.place;
  }

  /** Completes the profile, which has seen only the plain numbers. */
  void finish(int rows) {
    size = rows;
    // Copying takes longer than reading did, and is worth it only for much room.
    if (values.length > 1.25 * rows) {
      resize(rows);
    }
    others.values().forEach(entry -> profile.add(entry.text, entry.count));
  }

  /** Two spellings of a level that differ only in the spaces around it. */
  Optional<String> joinedSpellings(DecimalMark mark) {
    Map<String, String> first = new HashMap<>();
    for (Map.Entry<String, Entry> each : others.entrySet()) {
      String other = first.putIfAbsent(each.getValue().text, each.getKey());
      if (other != null && profile.text(each.getValue().text, mark) != null) {
        return Optional.of("'" + other + "' and '" + each.getKey() + "'");
      }
    }
    return Optional.empty();
  }

  Column column(String name, DecimalMark mark) {
    List<@Nullable String> texts = new ArrayList<>();
    others.values().forEach(entry -> texts.add(profile.text(entry.text, mark)));
    ColumnType type = profile.type(mark);
    if (type == ColumnType.TEXT) {
      @Nullable String[] cells = new String[size];
      for (int row = 0; row < cells.length; row++) {
        cells[row] = text(row, texts, mark);
      }
      return Column.ofTexts(name, cells);
    }
    double[] numbers = texts.stream().mapToDouble(text -> profile.number(text, mark)).toArray();
    // Cells such as 007 or a long id have a spelling that their value and a shape cannot give back.
    @Nullable String[] spellings = new String[0];
    int rewritten = others.isEmpty() && !profile.has(mark.other()) ? 0 : size;
    for (int row = 0; row < rewritten; row++) {
      DecimalMark own = PlainNumber.mark(shapes[row]);
      if (shapes[row] == PlainNumber.OTHER || (own != null && own != mark)) {
        String text = text(row, texts, mark);
        values[row] =
            shapes[row] == PlainNumber.OTHER
                ? numbers[(int) values[row]]
                : profile.number(text, mark);
        shapes[row] = PlainNumber.OTHER;
        if (text != null) {
          spellings = spellings.length == 0 ? new String[size] : spellings;
          spellings[row] = text;
        }
      }
    }
    return type == ColumnType.BOOLEAN
        ? Column.of(name, type, Arrays.copyOf(values, size))
        : written(name, size, values, shapes, spellings);
  }

  private static Column written(
      String name, int size, double[] values, byte[] shapes, @Nullable String[] spellings) {
    return Column.ofWritten(
        name,
        size,
        values,
        row ->
            shapes[row] == PlainNumber.OTHER
                ? String.valueOf(spellings[row])
                : PlainNumber.text(values[row], shapes[row]).replace(',', '.'));
  }

  private @Nullable String text(int row, List<@Nullable String> texts, DecimalMark mark) {
    return shapes[row] == PlainNumber.OTHER
        ? texts.get((int) values[row])
        : profile.text(PlainNumber.text(values[row], shapes[row]), mark);
  }
}
