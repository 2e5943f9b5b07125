package org.survsel.cli.file;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;

/** The cells of one record, without the spaces around them. A reader fills the same line anew. */
final class RecordCells {
  /** A wrong delimiter can make a cell of every character. */
  static final int MOST_CELLS = 1_000_000;

  private char[] chars = new char[1024];
  private int[] ends = new int[64];
  private int[] from = new int[64];
  private int[] to = new int[64];
  private int size;
  private int filled;
  private long number;

  void begin(long lineNumber) {
    number = lineNumber;
    size = 0;
    filled = 0;
  }

  void add(String cell) {
    add(cell.toCharArray(), 0, cell.length());
  }

  void add(char[] source, int offset, int length) {
    int first = start(size);
    int last = first + length;
    if (size == ends.length || last > chars.length) {
      grow(last);
    }
    System.arraycopy(source, offset, chars, first, length);
    ends[size] = last;
    while (first < last && Cells.isSpace(chars[first])) {
      first++;
    }
    while (first < last && Cells.isSpace(chars[last - 1])) {
      last--;
    }
    // After a space the parser takes quotes for text.
    int quote =
        first > start(size) && last - first > 1 && chars[first] == '"' && chars[last - 1] == '"'
            ? 1
            : 0;
    from[size] = first + quote;
    to[size] = last - quote;
    filled += from[size] < to[size] ? 1 : 0;
    size++;
  }

  private void grow(int length) {
    if (size == MOST_CELLS) {
      throw new InputException(
          "Line " + number + " has more than " + MOST_CELLS + " columns, which is the limit.");
    }
    if (length > chars.length) {
      chars = Arrays.copyOf(chars, 2 * length);
    }
    if (size == ends.length) {
      int cells = Math.min(MOST_CELLS, 2 * size);
      ends = Arrays.copyOf(ends, cells);
      from = Arrays.copyOf(from, cells);
      to = Arrays.copyOf(to, cells);
    }
  }

  private int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  /** The line of the file on which the record starts. */
  long number() {
    return number;
  }

  int size() {
    return size;
  }

  int filled() {
    return filled;
  }

  int length() {
    return start(size);
  }

  String text(int cell) {
    return CsvOutput.unguarded(new String(chars, from[cell], to[cell] - from[cell]));
  }

  boolean isPadded(int cell) {
    return from[cell] > start(cell) || to[cell] < ends[cell];
  }

  String withSpaces(int cell) {
    return new String(chars, start(cell), ends[cell] - start(cell));
  }

  /** Whether the cell is a plain number, which {@code into} then holds. */
  boolean scan(int cell, PlainNumber into) {
    return into.read(chars, from[cell], to[cell]);
  }

  List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }
}
