package org.survsel.core.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;

/** Tests whether a covariate's coefficients differ between its periods. */
public final class PeriodTests {
  private PeriodTests() {}

  /**
   * Wald's, for each such covariate among the terms that were estimated. Its periods share a scale.
   */
  public static List<ChiSquare> of(List<Term> terms, Pooled pooled) {
    Map<List<Term.Part>, Integer> first = new HashMap<>();
    Map<String, List<double[]>> differences = new LinkedHashMap<>();
    for (int j = 0; j < terms.size(); j++) {
      Integer earlier =
          terms.get(j).period() == null ? null : first.putIfAbsent(terms.get(j).parts(), j);
      if (earlier != null) {
        differences
            .computeIfAbsent(terms.get(j).effect(), name -> new ArrayList<>())
            .add(Vectors.scatter(new double[] {1, -1}, new int[] {j, earlier}, terms.size()));
      }
    }
    return differences.entrySet().stream()
        .map(each -> pooled.combinations(each.getValue()).test(each.getKey()))
        .toList();
  }
}
