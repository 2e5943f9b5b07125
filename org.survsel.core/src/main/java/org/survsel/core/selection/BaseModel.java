package org.survsel.core.selection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.LossFunction;

/**
 * A model of some terms, to which one effect after another is added. One Newton step from that
 * model does for an addition that changes little, and needs only the Schur complement of the
 * information. For one thread.
 */
final class BaseModel {
  /** An addition that moves some row's linear predictor by more than this is fitted in full. */
  private static final double LONGEST_STEP = 1.2;

  private static final double NO_INFORMATION = 1e-8;

  /**
   * A column that is not in the model.
   *
   * @param regression of it on the model's columns, through the information
   * @param rest what that leaves of it
   * @param curved the Hessian times the rest
   */
  private record Addition(double[] regression, double[] rest, double[] curved, double gradient) {}

  private final Loss loss;
  private final double[][] columns;

  private final Workers workers;
  private final int[] base;
  private final double[][] baseColumns;
  private final double[] beta;
  private final double[][] inverse;
  private final double[] eta;
  private final Loss.Point point;
  private final double[] gradient;
  private final Map<Integer, Addition> additions = new HashMap<>();

  /** {@code columns} are all of the design's. Aliased and infinite terms leave the model. */
  BaseModel(Loss loss, double[][] columns, int[] terms, Workers workers) {
    this.loss = loss;
    this.columns = columns;
    this.workers = workers;

    int[] kept =
        Vectors.select(terms, Aliasing.estimable(loss, Matrices.columns(columns, terms), workers));
    Optional<Newton.State<LossFunction.Point>> fit = minimum(kept, new double[loss.rows()]);
    while (fit.filter(Newton.State::converged).isEmpty()) {
      Require.that(kept.length > 0, "A half of the rows cannot be fitted.");
      int last = kept.length - 1;
      IntPredicate lost = fit.<IntPredicate>map(state -> state::diverges).orElse(k -> k == last);
      kept = Vectors.select(kept, Vectors.where(kept.length, lost.negate()));
      fit = minimum(kept, new double[loss.rows()]);
    }
    base = kept;
    baseColumns = Matrices.columns(columns, base);
    beta = fit.orElseThrow().x();
    inverse = fit.orElseThrow().factor().inverse(workers);
    eta = Matrices.combine(new double[loss.rows()], baseColumns, beta);
    point = loss.at(eta);
    gradient = point.gradient();
  }

  private Optional<Newton.State<LossFunction.Point>> minimum(int[] terms, double[] held) {
    return new LossFunction(loss, Matrices.columns(columns, terms), held, 0, workers).minimum();
  }

  private Addition addition(int term) {
    double[] cross = Matrices.dots(baseColumns, point.hessianTimes(columns[term]), workers);
    double[] regression = Matrices.combine(new double[base.length], inverse, cross);
    double[] rest = Matrices.combine(columns[term], baseColumns, Vectors.scaled(regression, -1));
    return new Addition(regression, rest, point.hessianTimes(rest), Vectors.dot(rest, gradient));
  }

  /** The effect in the model with its company, which includes it. Unknown if it is aliased. */
  EffectEstimate estimate(int[] effect, int[] company) {
    return estimate(effect, company, LONGEST_STEP);
  }

  /** The same by a fit in full, however small the effect. */
  EffectEstimate fitted(int[] effect, int[] company) {
    return estimate(effect, company, 0);
  }

  private EffectEstimate estimate(int[] effect, int[] company, double longestStep) {
    workers.checkCancelled();
    int[] wanted =
        IntStream.concat(Arrays.stream(effect), Arrays.stream(company))
            .distinct()
            .filter(term -> Arrays.binarySearch(base, term) < 0)
            .toArray();
    List<Addition> all =
        Arrays.stream(wanted)
            .mapToObj(term -> additions.computeIfAbsent(term, this::addition))
            .toList();
    double[][] schur = new double[wanted.length][];
    Arrays.setAll(
        schur,
        j -> Vectors.of(wanted.length, k -> Vectors.dot(all.get(j).rest(), all.get(k).curved())));
    int[] kept =
        Cholesky.independentColumns(
            schur, Vectors.constant(wanted.length, NO_INFORMATION * loss.events()), workers);
    int[] terms =
        IntStream.concat(Arrays.stream(base), Arrays.stream(Vectors.select(wanted, kept)))
            .toArray();
    int[] at = Arrays.stream(effect).map(term -> positionOf(term, terms)).toArray();
    Optional<Cholesky> factor = Cholesky.of(Matrices.submatrix(schur, kept));
    if (factor.isEmpty() || Arrays.stream(at).anyMatch(position -> position < 0)) {
      return EffectEstimate.unknown(effect);
    }
    List<Addition> added = Arrays.stream(kept).mapToObj(all::get).toList();
    double[] step = factor.get().solve(Vectors.of(kept.length, k -> -added.get(k).gradient()));
    double[] move =
        Matrices.combine(
            new double[eta.length],
            added.stream().map(Addition::rest).toArray(double[][]::new),
            step);
    double[] stepped = Vectors.plus(Arrays.copyOf(beta, terms.length), 1, onAllTerms(added, step));
    if (Vectors.maxAbs(move) > longestStep) {
      double[] start = Vectors.plus(eta, 1, move);
      Optional<Newton.State<LossFunction.Point>> fit =
          minimum(terms, start).filter(Newton.State::converged);
      if (fit.isPresent()) {
        Cholesky information = fit.get().factor();
        return result(
            effect,
            terms,
            at,
            Vectors.plus(stepped, 1, fit.get().x()),
            position -> information.solve(Vectors.of(terms.length, k -> k == position ? 1 : 0)),
            () ->
                loss.at(Matrices.combine(start, Matrices.columns(columns, terms), fit.get().x())));
      }
    }
    return result(
        effect,
        terms,
        at,
        stepped,
        position -> inverseColumn(position, added, factor.get()),
        () -> point);
  }

  private static int positionOf(int term, int[] terms) {
    return IntStream.range(0, terms.length).filter(k -> terms[k] == term).findFirst().orElse(-1);
  }

  /** Coefficients of the additions' rests, as those of the model's columns and the additions. */
  private double[] onAllTerms(List<Addition> added, double[] values) {
    double[] ofBase =
        Matrices.combine(
            new double[base.length],
            added.stream().map(Addition::regression).toArray(double[][]::new),
            values);
    return Vectors.of(
        base.length + values.length, k -> k < base.length ? -ofBase[k] : values[k - base.length]);
  }

  /** A column of the inverse of the whole information. */
  private double[] inverseColumn(int position, List<Addition> added, Cholesky schur) {
    boolean inBase = position < base.length;
    double[] loading =
        Vectors.of(
            added.size(),
            k ->
                inBase
                    ? -added.get(k).regression()[position]
                    : (base.length + k == position ? 1 : 0));
    double[] column = onAllTerms(added, schur.solve(loading));
    return inBase
        ? Vectors.plus(column, 1, Arrays.copyOf(inverse[position], column.length))
        : column;
  }

  /**
   * An estimate is the score of the columns times a column of the inverse, whose variance is asked.
   */
  private EffectEstimate result(
      int[] effect,
      int[] terms,
      int[] at,
      double[] estimates,
      IntFunction<double[]> inverseColumn,
      Supplier<Loss.Point> where) {
    double[][] loadings = Arrays.stream(at).mapToObj(inverseColumn).toArray(double[][]::new);
    double[][] covariance = Matrices.rows(loadings, at);
    if (!loss.informationIsVariance()) {
      covariance =
          where
              .get()
              .scoreVariance(
                  Matrices.product(Matrices.columns(columns, terms), loadings, workers),
                  covariance,
                  workers);
    }
    return new EffectEstimate(effect, Vectors.select(estimates, at), covariance);
  }
}
