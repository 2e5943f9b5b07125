package org.survsel.core.table;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A named, typed column. A missing cell is NaN as a number and null as text; booleans are the
 * numbers 0 and 1. A column takes over the array it is given, which must not change afterwards.
 */
public final class Column {
  private final Field field;
  private final int size;
  private final double[] numbers;
  private final @Nullable IntToDoubleFunction computed;
  private final @Nullable String[] texts;

  private final @Nullable IntFunction<String> spelling;

  private Column(
      Field field,
      int size,
      double[] numbers,
      @Nullable IntToDoubleFunction computed,
      @Nullable String[] texts) {
    this(field, size, numbers, computed, texts, null);
  }

  private Column(
      Field field,
      int size,
      double[] numbers,
      @Nullable IntToDoubleFunction computed,
      @Nullable String[] texts,
      @Nullable IntFunction<String> spelling) {
    this.spelling = spelling;
    this.field = field;
    this.size = size;
    this.numbers = numbers;
    this.computed = computed;
    this.texts = texts;
  }

  public static Column ofNumbers(String name, double... values) {
    return of(name, ColumnType.NUMBER, values);
  }

  /** A column of numbers, integers or booleans. */
  public static Column of(String name, ColumnType type, double[] values) {
    return new Column(numeric(name, type), values.length, values, null, new String[0]);
  }

  /**
   * The same with cells that are computed whenever they are read, and take no memory. Any thread
   * may ask for any row.
   */
  public static Column computed(String name, ColumnType type, int size, IntToDoubleFunction cell) {
    return new Column(numeric(name, type), size, new double[0], cell, new String[0]);
  }

  /**
   * Numbers that remember how they were written. As ids, strata, clusters or levels, 250.1 and
   * 250.10 then stay apart, and so do whole numbers too long for a double. {@code spelling} is not
   * asked for missing cells. The array may be longer than the column.
   */
  public static Column ofWritten(
      String name, int size, double[] values, IntFunction<String> spelling) {
    return new Column(
        new Field(name, ColumnType.NUMBER),
        Objects.checkIndex(size, values.length + 1),
        values,
        null,
        new String[0],
        spelling);
  }

  private static Field numeric(String name, ColumnType type) {
    if (type == ColumnType.TEXT) {
      throw new IllegalArgumentException("A text column is made by ofTexts.");
    }
    return new Field(name, type);
  }

  public static Column ofTexts(String name, @Nullable String... values) {
    return new Column(new Field(name, ColumnType.TEXT), values.length, new double[0], null, values);
  }

  public Field field() {
    return field;
  }

  public String name() {
    return field.name();
  }

  public ColumnType type() {
    return field.type();
  }

  public int size() {
    return size;
  }

  public boolean isMissing(int row) {
    return type() == ColumnType.TEXT ? texts[row] == null : Double.isNaN(number(row));
  }

  /** The cell as a number: NaN when it is missing, or text that is no number. */
  public double number(int row) {
    if (numbers.length > 0) {
      return numbers[row];
    }
    if (computed != null) {
      return computed.applyAsDouble(Objects.checkIndex(row, size));
    }
    String text = texts[row];
    return text == null ? Double.NaN : Cells.parse(text);
  }

  /** The cell as it was written, where that is known, and else its {@link #text}. */
  public @Nullable String written(int row) {
    return spelling == null || isMissing(row) ? text(row) : spelling.apply(row);
  }

  public @Nullable String text(int row) {
    if (type() == ColumnType.TEXT) {
      return texts[row];
    }
    double number = number(row);
    if (Double.isNaN(number)) {
      return null;
    }
    return type() == ColumnType.BOOLEAN ? Boolean.toString(number != 0) : Cells.format(number);
  }
}
