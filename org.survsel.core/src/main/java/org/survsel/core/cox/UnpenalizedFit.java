package org.survsel.core.cox;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.survsel.core.design.Design;
import org.survsel.core.inference.Aliasing;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.QuasiNewton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.InputException;

/**
 * The maximum of the partial likelihood, or of Firth's, over those of some terms that are not
 * aliased.
 *
 * @param terms the estimable ones
 * @param scoreStatistic of the test that all coefficients are 0
 */
public record UnpenalizedFit(
    int[] terms,
    double[][] columns,
    Function<double[], CoxPoint> function,
    double lossAtZero,
    double scoreStatistic,
    Newton.State<CoxPoint> state) {

  /**
   * From here on the Hessians that quasi-Newton steps save cost more than the steps that they add.
   */
  private static final int COSTLY_HESSIAN_TERMS = 12;

  public static UnpenalizedFit of(
      Design design,
      RiskSets sets,
      int[] candidates,
      boolean firth,
      Workers workers,
      Progress progress) {
    CoxPoint all =
        new CoxPoint(
            sets,
            Matrices.columns(design.columns(), candidates),
            new double[candidates.length],
            false,
            workers);
    if (!Double.isFinite(all.value())) {
      throw Aliasing.offsetTooLarge(design);
    }
    int[] kept = Aliasing.estimable(all.hessian(), design.outcome(), workers);
    int[] terms = Arrays.stream(kept).map(position -> candidates[position]).toArray();
    double[][] columns = Matrices.columns(design.columns(), terms);
    Function<double[], CoxPoint> function =
        beta -> new CoxPoint(sets, columns, beta, firth, workers);
    double[] zero = new double[terms.length];
    Newton.State<CoxPoint> atZero =
        Newton.stateAt(
                zero,
                firth || terms.length < candidates.length ? function.apply(zero) : all,
                Matrices.submatrix(all.hessian(), kept),
                0)
            .orElseThrow(
                () ->
                    new InputException(
                        "The covariates are too nearly collinear to fit. Leave some out, or use the"
                            + " ridge penalty."));
    AtomicInteger steps = new AtomicInteger();
    Function<double[], CoxPoint> reporting =
        beta -> {
          // The number of steps is unknown; it is most often about five.
          progress.report(1 - Math.pow(0.7, steps.incrementAndGet()), "Fitting");
          return function.apply(beta);
        };
    Newton.State<CoxPoint> state =
        Newton.iterate(
            reporting,
            firth || terms.length < COSTLY_HESSIAN_TERMS
                ? atZero
                : QuasiNewton.approach(reporting, atZero));
    return new UnpenalizedFit(
        terms, columns, function, atZero.point().value(), atZero.decrement(), state);
  }

  int[] infinite() {
    return Vectors.where(terms.length, state::diverges);
  }

  /** Each row's approximate influence on each standardized estimate. */
  double[][] dfbeta(double[][] inverseInformation, Workers workers) {
    return Matrices.product(
        Residuals.weightedScores(state.point().likelihood(), columns, workers),
        inverseInformation,
        workers);
  }
}
