package org.survsel.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.table.Setting;

/** Takes estimates back to the data's scale, and says which terms need the reader's attention. */
public final class CoefficientList {
  private static final String CONSTANT = "constant";
  private static final String ALIASED = "collinear with other terms or the strata";
  private static final String INFINITE = "may be infinite";
  private static final String NO_EVENTS = "no events in this level";

  private CoefficientList() {}

  public static List<Coefficient> of(Design design, Estimates estimates, double level) {
    List<Coefficient> coefficients = new ArrayList<>();
    for (int j = 0; j < design.terms().size(); j++) {
      Term term = design.terms().get(j);
      Scaling scaling = design.scalings().get(j);
      int position = Arrays.binarySearch(estimates.selected(), j);
      boolean aliased = Arrays.binarySearch(estimates.estimable(), j) < 0;
      boolean infinite = position >= 0 && Arrays.binarySearch(estimates.infinite(), position) >= 0;
      List<String> notes = new ArrayList<>();
      if (aliased) {
        notes.add(scaling.constant() ? CONSTANT : ALIASED);
      }
      if (infinite) {
        notes.add(INFINITE);
      }
      if (design.levelsWithoutEvents().contains(term.name())) {
        notes.add(NO_EVENTS);
      }
      String note = String.join("; ", notes);
      double unknown = Double.NaN;
      coefficients.add(
          position < 0
              ? new Coefficient(
                  term,
                  scaling.centre(),
                  aliased ? unknown : 0,
                  unknown,
                  unknown,
                  unknown,
                  unknown,
                  false,
                  note)
              : selected(term, scaling, estimates, position, infinite, level, note));
    }
    return coefficients;
  }

  private static Coefficient selected(
      Term term,
      Scaling scaling,
      Estimates estimates,
      int position,
      boolean infinite,
      double level,
      String note) {
    double[][] covariance = estimates.covariance();
    List<Estimates.Interval> intervals = estimates.intervals();
    double estimate = estimates.beta()[position];
    double stdError =
        covariance == null || infinite ? Double.NaN : Math.sqrt(covariance[position][position]);
    Estimates.Interval interval =
        intervals == null
            ? Estimates.Interval.wald(estimate, stdError, level)
            : intervals.get(position);
    double scale = scaling.scale();
    return new Coefficient(
        term,
        scaling.centre(),
        estimate / scale,
        stdError / scale,
        interval.lower() / scale,
        interval.upper() / scale,
        interval.pValue(),
        true,
        note);
  }

  public static boolean mayBeInfinite(Coefficient coefficient) {
    return coefficient.note().contains(INFINITE);
  }

  public static void warn(List<Coefficient> coefficients, Warnings warnings) {
    namesWith(coefficients, CONSTANT)
        .ifPresent(
            names -> warnings.note("Left out because constant on the rows used: " + names + "."));
    namesWith(coefficients, ALIASED)
        .ifPresent(names -> warnings.note("Left out because " + ALIASED + ": " + names + "."));
    namesWith(coefficients, INFINITE)
        .ifPresent(
            names ->
                warnings.grave(
                    "The fit has not converged: the estimate may be infinite for "
                        + names
                        + ", as when a level has no events or a covariate orders the event times.",
                    "Merge such a level with another, or use Firth's correction in the Cox"
                        + " Learner.",
                    Setting.FIRTH));
  }

  private static Optional<String> namesWith(List<Coefficient> coefficients, String note) {
    List<String> names =
        coefficients.stream()
            .filter(coefficient -> coefficient.note().contains(note))
            .map(coefficient -> coefficient.term().name())
            .toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(Wording.names(names));
  }
}
