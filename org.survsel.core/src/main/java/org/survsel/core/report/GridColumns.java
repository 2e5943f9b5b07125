package org.survsel.core.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The columns of a table on a page. One that is empty in every row is left out. */
final class GridColumns<R> {
  private final Map<String, Function<R, String>> columns = new LinkedHashMap<>();

  GridColumns<R> with(String header, Function<R, String> cell) {
    columns.put(header, cell);
    return this;
  }

  Section grid(String title, String note, List<R> rows) {
    columns.values().removeIf(cell -> rows.stream().map(cell).allMatch(String::isEmpty));
    return new Section.Grid(
        title,
        note,
        List.copyOf(columns.keySet()),
        rows.stream()
            .map(row -> columns.values().stream().map(cell -> cell.apply(row)).toList())
            .toList());
  }
}
