package org.survsel.core.sample;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.formula.Variable;
import org.survsel.core.table.InputException;

/**
 * The combinations of the strata columns that occur. Without strata there is one, which is empty.
 *
 * @param combinations for each stratum, its level in each of the variables
 */
public record Strata(List<Variable> variables, List<List<String>> combinations) {
  public Strata {
    variables = List.copyOf(variables);
    combinations = combinations.stream().map(List::copyOf).toList();
    for (List<String> combination : combinations) {
      if (combination.size() != variables.size()) {
        throw new InputException("A stratum does not match the strata columns.");
      }
    }
  }

  /** Such as "sex=m, stage=2"; empty without strata. */
  public String label(int stratum) {
    return IntStream.range(0, variables.size())
        .mapToObj(v -> variables.get(v).column() + "=" + combinations.get(stratum).get(v))
        .collect(Collectors.joining(", "));
  }
}
