package org.survsel.core.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;

/**
 * The estimates of some terms, from which any combination of them gets its interval and its test.
 */
public final class JointEstimate {
  public static final JointEstimate NONE =
      new JointEstimate(Map.of(), List.of(), new double[0], null);

  private final Map<Term, Contrast> singles;
  private final Map<Term, Integer> positions = new HashMap<>();
  private final double[] units;
  private final @Nullable Pooled pooled;

  /**
   * @param singles each term that has a finite estimate, on the data's scale, with its own limits
   * @param terms those of {@code pooled}, which is null if there is no covariance
   * @param units take its estimates to the data's scale
   */
  private JointEstimate(
      Map<Term, Contrast> singles, List<Term> terms, double[] units, @Nullable Pooled pooled) {
    this.singles = singles;
    this.units = units;
    this.pooled = pooled;
    terms.forEach(term -> positions.put(term, positions.size()));
  }

  /** Without a covariance, so that only a single term has limits. */
  public static JointEstimate ofSingleTerms(Map<Term, Contrast> singles) {
    return new JointEstimate(singles, List.of(), new double[0], null);
  }

  /** {@code pooled} is on the standardized scale of these terms, times the unit. */
  public static JointEstimate of(
      Design design, int[] terms, double unit, Pooled pooled, double level) {
    double[] units = Vectors.of(terms.length, j -> unit / design.scalings().get(terms[j]).scale());
    Map<Term, Contrast> singles = new HashMap<>();
    for (int j = 0; j < terms.length; j++) {
      if (!Double.isNaN(pooled.mean()[j])) {
        singles.put(design.terms().get(terms[j]), contrast(pooled, j, level).times(units[j]));
      }
    }
    return new JointEstimate(
        singles, Arrays.stream(terms).mapToObj(design.terms()::get).toList(), units, pooled);
  }

  /** A model's own. Each term keeps its limits, which may be those of a profile likelihood. */
  public static JointEstimate of(
      FittedModel model, Design design, Imputations<Estimates> each, boolean withLimits) {
    Map<Term, Contrast> singles = new HashMap<>();
    for (Coefficient own : model.selected()) {
      if (!CoefficientList.mayBeInfinite(own)) {
        singles.put(
            own.term(),
            withLimits
                ? new Contrast(own.estimate(), own.lower(), own.upper(), own.pValue())
                : Contrast.withoutLimits(own.estimate()));
      }
    }
    if (!withLimits || each.all().stream().anyMatch(one -> one.covariance() == null)) {
      return ofSingleTerms(singles);
    }
    int[] terms = each.first().selected();
    return new JointEstimate(
        singles,
        Arrays.stream(terms).mapToObj(design.terms()::get).toList(),
        Vectors.of(terms.length, j -> 1 / design.scalings().get(terms[j]).scale()),
        Pooled.of(each, design.outcome()));
  }

  private static Contrast contrast(Pooled pooled, int position, double level) {
    Estimates.Interval interval = pooled.interval(position, level);
    return new Contrast(
        pooled.mean()[position], interval.lower(), interval.upper(), interval.pValue());
  }

  /** When each of the terms changes by so much. Unknown if one that moves has no estimate. */
  public Contrast contrast(List<Term> terms, ToDoubleFunction<Term> change, double level) {
    List<Term> moved = terms.stream().filter(term -> change.applyAsDouble(term) != 0).toList();
    if (moved.isEmpty() || !singles.keySet().containsAll(moved)) {
      return Contrast.UNKNOWN;
    }
    double[] by = moved.stream().mapToDouble(change).toArray();
    List<Contrast> own =
        moved.stream().map(term -> Objects.requireNonNull(singles.get(term))).toList();
    if (moved.size() == 1) {
      return own.get(0).times(by[0]);
    }
    if (pooled == null) {
      return Contrast.withoutLimits(
          Vectors.dot(by, own.stream().mapToDouble(Contrast::estimate).toArray()));
    }
    int[] at = positionsOf(moved);
    return contrast(
        pooled.select(at).combinations(List.of(Vectors.product(by, Vectors.select(units, at)))),
        0,
        level);
  }

  /** The p-value of Wald's test that all are 0, of those that have an estimate. */
  public double test(List<Term> terms) {
    List<Term> known = terms.stream().filter(singles::containsKey).toList();
    if (known.size() == 1) {
      return Objects.requireNonNull(singles.get(known.get(0))).pValue();
    }
    return pooled == null || known.isEmpty()
        ? Double.NaN
        : pooled.test("", positionsOf(known)).pValue();
  }

  private int[] positionsOf(List<Term> terms) {
    return terms.stream().mapToInt(term -> Objects.requireNonNull(positions.get(term))).toArray();
  }
}
