package org.survsel.core.cells;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.formula.Variable;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Table;

/**
 * The combinations of values that some columns have, in sorted order. No column gives one.
 *
 * @param values for each combination, its level of each column
 * @param codes each row's combination
 */
public record Combinations(List<Variable> variables, List<List<String>> values, int[] codes) {
  public static Combinations of(Table table, List<String> columns, int[] rows) {
    List<Factor> factors =
        columns.stream().distinct().map(name -> Factor.of(table.column(name), rows)).toList();
    int[] combined = new int[rows.length];
    for (Factor factor : factors) {
      int[] outer = combined;
      combined =
          IndexSort.denseRanks(
              Vectors.of(
                  rows.length,
                  i -> (double) outer[i] * factor.levels().size() + factor.codes()[i]));
    }
    return new Combinations(
        factors.stream().map(Factor::variable).toList(),
        Arrays.stream(Factor.examples(combined))
            .mapToObj(
                i ->
                    factors.stream().map(factor -> factor.levels().get(factor.codes()[i])).toList())
            .toList(),
        combined);
  }

  public List<String> names() {
    return values.stream().map(each -> String.join(", ", each)).toList();
  }
}
