package org.survsel.core.empirical;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.survsel.core.design.Design;
import org.survsel.core.design.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;

/**
 * What to give intervals for, and how.
 *
 * @param terms names of terms or of whole covariates; empty for all
 * @param region empty, or two terms
 * @param hypothesis a value for each term; empty for zeros
 * @param resamples 0 for chi-square calibration
 */
public record IntervalPlan(
    List<String> terms,
    List<String> region,
    double[] hypothesis,
    int basisSize,
    boolean efficient,
    boolean adjusted,
    int resamples,
    long seed) {
  /** Positions among the fit's terms. */
  static int[] positions(List<String> names, Design design, int[] estimable) {
    BiPredicate<String, Integer> matches =
        (name, k) ->
            name.equals(design.terms().get(estimable[k]).name())
                || name.equals(design.terms().get(estimable[k]).effect());
    return names.stream()
        .flatMapToInt(
            name -> {
              int[] found = Vectors.where(estimable.length, k -> matches.test(name, k));
              if (found.length == 0) {
                throw new InputException(
                    Wording.quote(name)
                        + " is no linear term that can be estimated. Those are "
                        + Wording.names(design.termNames(estimable))
                        + ".");
              }
              return Arrays.stream(found);
            })
        .distinct()
        .toArray();
  }
}
