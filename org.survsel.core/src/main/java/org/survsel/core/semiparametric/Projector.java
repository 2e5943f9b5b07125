package org.survsel.core.semiparametric;

import java.util.ArrayList;
import java.util.Arrays;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.design.AnovaBasis;
import org.survsel.core.design.CellChecks;
import org.survsel.core.design.Sample;
import org.survsel.core.design.Variable;
import org.survsel.core.design.Wording;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.RowPredictor;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * Projects a fitted smooth part onto a reduced model, with the linear terms held. With l the log
 * partial likelihood and s its score at the fit f, the paper's distance times the events is KL(f,
 * g) = l(f) - l(g) + s'(g - f).
 */
final class Projector {
  /** Of a column scaled to information 1, the part that others must leave unexplained. */
  private static final double LEAST_PIVOT = 1e-9;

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

  /** Reads the model's own rows again. */
  Projector(FittedModel model, SmoothFunction function, Table table, Workers workers) {
    this.function = function;
    this.workers = workers;
    CellChecks.requireNoWords(table, model.inputs().numericColumns());
    Sample sample =
        Sample.read(
            table,
            model.roles(),
            model.variables().stream().map(Variable::column).toList(),
            false,
            new ArrayList<>(),
            workers);
    values =
        function.basis().columns().stream()
            .map(name -> sample.numbers(table.column(name)))
            .toArray(double[][]::new);
    cox = new CoxLoss(new RiskSets(sample.outcome(), model.provenance().ties().equals("efron")));
    RowPredictor predictor = new RowPredictor(model, table.schema(), false);
    fitted = new double[cox.rows()];
    linear = new double[cox.rows()];
    workers.forEach(
        fitted.length,
        50L * function.basis().knotCount(),
        i -> {
          fitted[i] =
              predictor.predict(table.row(sample.rows()[i]), 0).linearPredictor()
                  - sample.outcome().offset()[i];
          linear[i] = fitted[i] - function.at(Features.point(values, i));
        });
    fit = cox.at(fitted);
    FitStatistics saved = model.statistics();
    if (saved.n() != cox.rows()
        || !(Math.abs(fit.value() + saved.logLikelihood())
            <= 1e-9 * (1 + Math.abs(saved.logLikelihood())))) {
      throw new InputException(
          "This is not the table that the model was fitted on: "
              + (saved.n() == cox.rows()
                  ? "its values differ."
                  : "it has " + cox.rows() + " usable rows, and that one had " + saved.n() + "."));
    }
    if (!(distance(fit, fitted, linear) > 1e-10)) {
      throw new InputException(
          "The model's smooth part is constant, so there is nothing to project.");
    }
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
        Features.of(basis, weights, Features.ROUNDING, 0).columns(values, workers));
  }

  /** The same span, with an information of 1 per event. */
  private double[][] orthonormal(double[][] columns) {
    double[][] information = fit.hessian(columns, workers);
    double[] floors =
        Vectors.of(
            columns.length,
            j -> LEAST_PIVOT * Vectors.dot(columns[j], columns[j]) * cox.events() / cox.rows());
    int[] kept = Cholesky.independentColumns(information, floors, workers);
    double[][] whitening =
        Cholesky.of(Matrices.submatrix(information, kept)).orElseThrow().whitening();
    Arrays.setAll(whitening, j -> Vectors.scaled(whitening[j], Math.sqrt(cox.events())));
    return Matrices.product(Matrices.columns(columns, kept), whitening, workers);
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
