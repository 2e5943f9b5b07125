package org.survsel.core.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** What a reader calls the columns and their levels. Whatever has no label keeps its own name. */
public final class Labels {
  public static final Labels NONE = new Labels(List.of());

  /**
   * A row of the user's table. With an empty level it labels the column, and only then can it have
   * a unit.
   */
  public record Entry(String column, String level, String label, String unit) {}

  private record Key(String column, String level) {
    /** 1 and 1.0 are one level. */
    static Key of(String column, String level) {
      double number = Cells.parse(level);
      return new Key(
          column, Double.isFinite(number) && level.length() < 15 ? Cells.format(number) : level);
    }
  }

  private final List<Entry> entries;
  private final Map<Key, Entry> byKey = new HashMap<>();

  public Labels(List<Entry> entries) {
    this.entries = List.copyOf(entries);
    Map<List<String>, Entry> byText = new HashMap<>();
    for (Entry entry : entries) {
      Require.that(
          byKey.put(Key.of(entry.column, entry.level), entry) == null,
          "The labels name " + subject(entry) + " twice.",
          "Keep one of the rows.");
      Entry twin =
          entry.label.isEmpty()
              ? null
              : byText.put(List.of(entry.level.isEmpty() ? "" : entry.column, entry.label), entry);
      if (twin != null) {
        throw new InputException(
            "The label "
                + Wording.quote(entry.label)
                + " is that of both "
                + subject(twin)
                + " and "
                + subject(entry)
                + ", so no reader could tell them apart.",
            "Change one of them.");
      }
    }
  }

  private static String subject(Entry entry) {
    return (entry.level.isEmpty() ? "" : "level " + Wording.quote(entry.level) + " of ")
        + "column "
        + Wording.quote(entry.column);
  }

  /** From a table with the columns column and label, and on need level and unit. */
  public static Labels of(Table table) {
    Require.that(
        table.schema().contains("column") && table.schema().contains("label"),
        "The table of labels needs the columns 'column' and 'label', and may have 'level' and"
            + " 'unit'. It has "
            + Wording.names(table.schema().names())
            + ".");
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Entry entry =
          new Entry(
              cell(table, "column", row),
              cell(table, "level", row),
              cell(table, "label", row),
              cell(table, "unit", row));
      String where = "Row " + (row + 1) + " of the labels ";
      Require.that(
          !entry.column.isEmpty(),
          where + "names no column.",
          "Repeat the column's name in the row of each of its levels.");
      Require.that(
          entry.level.isEmpty() || entry.unit.isEmpty(),
          where + "has a level and a unit.",
          "Give the unit in a row without a level.");
      entries.add(entry);
    }
    return new Labels(entries);
  }

  private static String cell(Table table, String column, int row) {
    return table.schema().contains(column)
        ? Objects.requireNonNullElse(table.column(column).text(row), "").strip()
        : "";
  }

  public List<Entry> entries() {
    return entries;
  }

  private Optional<String> find(String column, String level) {
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(byKey.get(Key.of(column, level)))
            .map(Entry::label)
            .filter(label -> !label.isEmpty());
  }

  /** Of a column, or of an interaction such as age:sex. */
  public String column(String name) {
    Optional<String> own = find(name, "");
    int colon = name.indexOf(':');
    if (own.isPresent() || colon < 0) {
      return own.orElse(name);
    }
    String first = column(name.substring(0, colon));
    String second = column(name.substring(colon + 1));
    return name.equals(first + ":" + second) ? name : first + " \u00d7 " + second;
  }

  public List<String> columns(List<String> names) {
    return names.stream().map(this::column).toList();
  }

  /** Empty if it has none. */
  public String unit(String column) {
    Entry entry = byKey.get(Key.of(column, ""));
    return entry == null ? "" : entry.unit;
  }

  /** For an axis, such as "Bilirubin (mg/dl)". */
  public String withUnit(String column) {
    return column(column) + (unit(column).isEmpty() ? "" : " (" + unit(column) + ")");
  }

  /** Of a level, or of a value of a flag. */
  public String level(String column, String level) {
    return level.isEmpty() ? level : find(column, level).orElse(level);
  }

  public boolean hasLevel(String column, String level) {
    return !level.isEmpty() && find(column, level).isPresent();
  }

  /** A number, as it is to be shown, with its unit; or its label if it has one. */
  public String amount(String column, String number) {
    return hasLevel(column, number) ? level(column, number) : (number + " " + unit(column)).strip();
  }

  /** Such as "sex = m", "size <=20" or "Sex: male". */
  public String named(String column, String level) {
    String text = level(column, level);
    if (!text.isEmpty() && "<>=\u2264\u2265".indexOf(text.charAt(0)) >= 0) {
      return column(column) + " " + text;
    }
    return column(column)
        + (hasLevel(column, level) || find(column, "").isPresent() ? ": " : " = ")
        + text;
  }

  /** Of some columns, each at its level. */
  public String named(List<String> columns, List<String> levels) {
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < columns.size(); k++) {
      parts.add(named(columns.get(k), levels.get(k)));
    }
    return String.join(", ", parts);
  }

  public String term(Term term) {
    List<String> parts = new ArrayList<>();
    for (Term.Part part : term.parts()) {
      Shape shape = part.shape();
      String level = part.level();
      parts.add(
          level != null
              ? named(part.column(), level)
              : (shape == null ? withUnit(part.column()) : shape.name(column(part.column()))));
    }
    Term.Period period = term.period();
    return String.join(" \u00d7 ", parts)
        + (period == null ? "" : ", time " + period.name().substring(1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Labels labels && entries.equals(labels.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }
}
