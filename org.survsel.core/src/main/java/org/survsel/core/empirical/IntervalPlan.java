package org.survsel.core.empirical;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;

/**
 * What to give intervals for, and how.
 *
 * @param terms names of terms or of whole covariates; empty for all
 * @param region empty, or two terms
 * @param hypothesis a value for each term; empty for zeros
 * @param cutOff null to choose by the number of events
 */
public record IntervalPlan(
    List<String> terms,
    List<String> region,
    double[] hypothesis,
    int basisSize,
    boolean efficient,
    @Nullable CutOff cutOff,
    int resamples,
    long seed) {
  /** Where critical values come from. */
  public enum CutOff {
    CHISQ,
    BOOTSTRAP,
    TAILS
  }

  /** The study tang shows the coverage that chi-square loses with fewer. */
  private static final int ENOUGH_EVENTS_PER_PARAMETER = 100;

  CutOff cutOffFor(PartiallyLinearFit fit, double level) {
    if (cutOff != null) {
      return cutOff;
    }
    if (fit.sets().outcome().eventRows() >= ENOUGH_EVENTS_PER_PARAMETER * fit.columns().length) {
      return CutOff.CHISQ;
    }
    return NullDistribution.reachesTails(resamples, level) ? CutOff.TAILS : CutOff.BOOTSTRAP;
  }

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
