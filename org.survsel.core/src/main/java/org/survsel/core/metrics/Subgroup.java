package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.survsel.core.coding.Covariates;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** The rows of a sample that share a value of some column. */
public record Subgroup(String name, int[] rows) {
  private static final int MOST = 200;

  /** Of the table's {@code rows}, by their positions among those. A missing value is in none. */
  public static List<Subgroup> of(Table table, String column, int[] rows, Warnings warnings) {
    Column values = Covariates.labels(table.column(column));
    int[] present = Vectors.where(rows.length, i -> !values.isMissing(rows[i]));
    if (present.length < rows.length) {
      warnings.add(
          Wording.column(
              column,
              "is missing in "
                  + Wording.count(rows.length - present.length, "row")
                  + ", which no group has."));
    }
    Map<String, List<Integer>> members =
        Arrays.stream(present)
            .boxed()
            .collect(Collectors.groupingBy(i -> String.valueOf(values.text(rows[i]))));
    Require.that(
        members.size() <= MOST,
        Wording.column(
            column,
            "has "
                + members.size()
                + " different values, and at most "
                + MOST
                + " groups can be formed."));
    return members.entrySet().stream()
        .map(
            each ->
                new Subgroup(
                    each.getKey(), each.getValue().stream().mapToInt(Integer::intValue).toArray()))
        .sorted(
            Comparator.comparingDouble((Subgroup group) -> values.number(rows[group.rows()[0]]))
                .thenComparing(Subgroup::name))
        .toList();
  }
}
