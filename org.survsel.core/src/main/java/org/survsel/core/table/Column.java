package org.survsel.core.table;

import org.jspecify.annotations.Nullable;

/**
 * A named, typed column. A missing cell is NaN as a number and null as text; booleans are the
 * numbers 0 and 1. A column takes over the array it is given, which must not change afterwards.
 */
public final class Column {
  private final Field field;
  private final double[] numbers;
  private final @Nullable String[] texts;

  private Column(Field field, double[] numbers, @Nullable String[] texts) {
    this.field = field;
    this.numbers = numbers;
    this.texts = texts;
  }

  public static Column ofNumbers(String name, double... values) {
    return of(name, ColumnType.NUMBER, values);
  }

  /** A column of numbers, integers or booleans. */
  public static Column of(String name, ColumnType type, double[] values) {
    if (type == ColumnType.TEXT) {
      throw new IllegalArgumentException("A text column is made by ofTexts.");
    }
    return new Column(new Field(name, type), values, new String[0]);
  }

  public static Column ofTexts(String name, @Nullable String... values) {
    return new Column(new Field(name, ColumnType.TEXT), new double[0], values);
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
    return type() == ColumnType.TEXT ? texts.length : numbers.length;
  }

  public boolean isMissing(int row) {
    return type() == ColumnType.TEXT ? texts[row] == null : Double.isNaN(numbers[row]);
  }

  /** The cell as a number: NaN when it is missing, or text that is no number. */
  public double number(int row) {
    if (type() != ColumnType.TEXT) {
      return numbers[row];
    }
    String text = texts[row];
    return text == null ? Double.NaN : Cells.parse(text);
  }

  public @Nullable String text(int row) {
    if (isMissing(row)) {
      return null;
    }
    return switch (type()) {
      case TEXT -> texts[row];
      case BOOLEAN -> Boolean.toString(numbers[row] != 0);
      case NUMBER, INTEGER -> Cells.format(numbers[row]);
    };
  }
}
