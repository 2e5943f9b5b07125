package org.survsel.core.semiparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.inference.Imputations;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Features;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * Projects a fitted smooth part onto a reduced model, with the linear terms held. With l the log
 * partial likelihood and s its score at the fit f, the paper's distance times the events is KL(f,
 * g) = l(f) - l(g) + s'(g - f).
 */
final class Projector {
  private static final int WORKING_VECTORS = 20;

  /** The share of a column's length that others must leave unexplained. */
  private static final double LEAST_REMAINDER = 1e-7;

  /**
   * A remainder below this, in columns of size 1, is rounding error. Kept, it would act as an
   * arbitrary function of all smooth columns, and make the ratio too small.
   */
  private static final double ROUNDING_ERROR = 1e-13;

  /**
   * The ratio, and (KL(fit, projection) + KL(projection, constant)) / KL(fit, constant), which is
   * 1.
   */
  record Distance(double ratio, double check) {}

  private final SmoothFunction function;
  private final double[][] values;
  private final CoxLoss cox;
  private final double[] linear;
  private final double[] fitted;
  private final Loss.Point fit;
  private final Workers workers;

  /** Of the model's own rows. Several imputations of them count as their stack. */
  Projector(FittedModel model, SmoothFunction function, Imputations<Sample> samples, Task task) {
    this.function = function;
    workers = task.workers();

    Sample sample = samples.first();
    values =
        function.basis().columns().stream()
            .map(name -> samples.joined(each -> each.numbers(name)))
            .toArray(double[][]::new);
    // A feature for each knot at most, before and after they are made orthogonal.
    Table.requireRoomFor((2.0 * function.basis().knotCount() + WORKING_VECTORS) * values[0].length);
    cox =
        CoxLoss.of(
            sample.outcome().stacked(samples.count()),
            Objects.requireNonNullElse(model.provenance().ties(), TieMethod.EFRON));
    linear = samples.joined(each -> linearTerms(model, each));
    fitted = new double[linear.length];
    workers.forEach(
        fitted.length,
        50L * function.basis().knotCount(),
        i -> fitted[i] = linear[i] + function.at(Features.point(values, i)));
    fit = cox.at(fitted);

    Require.that(
        distance(fit, fitted, linear) > 1e-10,
        "The model's smooth part is constant, so there is nothing to project.");
  }

  private static double[] linearTerms(FittedModel model, Sample sample) {
    double[] sum = new double[sample.rows().length];
    for (Coefficient each : model.selected()) {
      double[] term = sample.numbers(each.term());
      for (int i = 0; i < sum.length; i++) {
        sum[i] +=
            sample.outcome().liesIn(each.term().period(), i)
                ? each.estimate() * (term[i] - each.centre())
                : 0;
      }
    }
    return sum;
  }

  private double distance(Loss.Point from, double[] at, double[] to) {
    return cox.at(to).value()
        - from.value()
        - Vectors.dot(from.gradient(), Vectors.plus(to, -1, at));
  }

  Distance project(ReducedModel reduced) {
    double[][] columns = orthonormal(span(reduced));
    double[] target = Matrices.dots(columns, fit.gradient(), workers);
    double[] coefficients =
        Newton.minimize((double[] a) -> tilted(columns, target, a), new double[columns.length])
            .orElseThrow(
                () ->
                    new InputException(
                        "The reduced model "
                            + Wording.quote(reduced.kept(function.basis()))
                            + " cannot be fitted."))
            .x();
    double[] projection = Matrices.combine(linear, columns, coefficients);
    double lost = distance(fit, fitted, projection);
    double whole = distance(fit, fitted, linear);
    return new Distance(
        Math.max(0, lost / whole),
        (lost + distance(cox.at(projection), projection, linear)) / whole);
  }

  /** The kept subspaces have the weights of the fit, and are not penalized. */
  private double[][] span(ReducedModel reduced) {
    AnovaBasis basis = function.basis();
    double[][] weights = basis.noWeights();
    Arrays.setAll(
        weights,
        e ->
            reduced.forms().get(e) == ReducedModel.Form.SMOOTH
                ? function.weights()[e]
                : weights[e]);
    return Matrices.join(
        Matrices.columns(
            Features.linearColumns(basis, values),
            Vectors.where(
                weights.length, e -> reduced.forms().get(e) != ReducedModel.Form.DROPPED)),
        atEqualError(Features.of(basis, weights, Features.ROUNDING, 0)));
  }

  /**
   * A feature's rounding error grows with the length of its rotation. Divided by that, all have the
   * same error, and the largest is given the size 1.
   */
  private double[][] atEqualError(Features features) {
    double[][] columns = features.columns(values, workers);
    double[][] rotation = features.rotation();
    double[] error =
        Vectors.of(columns.length, j -> Vectors.norm(rotation[j], 0, rotation[j].length));
    double largest =
        Vectors.maxAbs(Vectors.of(columns.length, j -> Vectors.maxAbs(columns[j]) / error[j]));
    Arrays.setAll(columns, j -> Vectors.scaled(columns[j], 1 / (error[j] * largest)));
    return columns;
  }

  /**
   * The same span in orthogonal columns, by Gram-Schmidt done twice: a factorization of their
   * products would square a condition that is already poor.
   */
  private double[][] orthonormal(double[][] columns) {
    int n = cox.rows();
    List<double[]> kept = new ArrayList<>();
    kept.add(Vectors.of(n, i -> 1));
    for (double[] given : columns) {
      workers.checkCancelled();
      double[] column = given;
      double length = Vectors.norm(column, 0, n);
      double[][] earlier = kept.toArray(double[][]::new);
      for (int pass = 0; pass < 2; pass++) {
        double[] parts = Vectors.scaled(Matrices.dots(earlier, column, workers), -1.0 / n);
        column = Matrices.combine(column, earlier, parts, workers);
      }
      double remainder = Vectors.norm(column, 0, n);
      if (remainder > Math.max(LEAST_REMAINDER * length, ROUNDING_ERROR * Math.sqrt(n))) {
        kept.add(Vectors.scaled(column, Math.sqrt(n) / remainder));
      }
    }
    // The constant, and rows that are never at risk, carry no information.
    double[][] all = kept.toArray(double[][]::new);
    return Matrices.columns(
        all,
        Cholesky.independentColumns(
            fit.hessian(all, workers), Vectors.of(all.length, j -> 1e-8 * cox.events()), workers));
  }

  private Newton.Point tilted(double[][] columns, double[] target, double[] a) {
    workers.checkCancelled();
    Loss.Point point = cox.at(Matrices.combine(linear, columns, a));
    return new Newton.Point() {
      @Override
      public double value() {
        return point.value() - Vectors.dot(target, a);
      }

      @Override
      public double[] gradient() {
        return Vectors.plus(Matrices.dots(columns, point.gradient(), workers), -1, target);
      }

      @Override
      public double[][] hessian() {
        return point.hessian(columns, workers);
      }
    };
  }
}
