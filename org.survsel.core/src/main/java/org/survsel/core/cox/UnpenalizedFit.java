package org.survsel.core.cox;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.DampedNewton;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.QuasiNewton;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.sample.Outcome;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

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

  private static final int MAX_TERMS = 5000;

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
    boolean offset = design.outcome().hasOffset();
    int[] kept =
        offset
            ? Aliasing.estimable(
                new CoxLoss(sets), Matrices.columns(design.columns(), candidates), workers)
            : Aliasing.estimable(all.hessian(), design.outcome(), workers);
    int[] terms = Arrays.stream(kept).map(position -> candidates[position]).toArray();
    double[][] columns = Matrices.columns(design.columns(), terms);
    Function<double[], CoxPoint> function =
        beta -> new CoxPoint(sets, columns, beta, firth, workers);
    double[] zero = new double[terms.length];
    CoxPoint origin = firth || terms.length < candidates.length ? function.apply(zero) : all;
    Optional<Newton.State<CoxPoint>> atZero =
        Newton.stateAt(zero, origin, Matrices.submatrix(all.hessian(), kept), 0);
    AtomicInteger steps = new AtomicInteger();
    Function<double[], CoxPoint> reporting =
        beta -> {
          // The number of steps is unknown; it is most often about five.
          progress.report(1 - Math.pow(0.7, steps.incrementAndGet()), "Fitting");
          return function.apply(beta);
        };

    Optional<Newton.State<CoxPoint>> state =
        atZero.map(
            start ->
                Newton.iterate(reporting, firth ? start : QuasiNewton.approach(reporting, start)));
    if (offset) {
      state =
          DampedNewton.rescue(
              state,
              reporting,
              beta -> new CoxPoint(sets, columns, beta, false, workers),
              terms.length);
    }
    return new UnpenalizedFit(
        terms,
        columns,
        function,
        origin.value(),
        atZero.map(Newton.State::decrement).orElse(Double.NaN),
        state.orElseThrow(
            () ->
                new InputException(
                    "The covariates are too nearly collinear to fit.",
                    "Leave some out, or use the ridge penalty.",
                    Setting.PENALTY)));
  }

  /** The variance of the estimates, from each row's approximate influence on them. */
  double[][] robustCovariance(double[][] inverseInformation, Workers workers) {
    PartialLikelihood likelihood = state.point().likelihood();
    return RobustVariance.of(
        Matrices.product(
            Residuals.weightedScores(likelihood, columns, workers), inverseInformation, workers),
        likelihood.riskSets().outcome(),
        workers);
  }

  /** Refuses more terms than a fit without a penalty can bear. */
  public static void admit(List<Term> terms, Outcome outcome) {
    double events = Math.max(outcome.eventRows(), outcome.eventsSeen());
    Require.that(
        terms.size() <= events,
        "There are "
            + Wording.count(terms.size(), "term")
            + " but only "
            + Wording.count(Math.round(events), "event")
            + ", too few for a fit without a penalty.",
        "Use fewer covariates, or the Penalized Path.");
    Require.that(
        terms.size() <= MAX_TERMS,
        "There are "
            + terms.size()
            + " terms, and a fit without a penalty takes at most "
            + MAX_TERMS
            + ".",
        "Use the Penalized Path.");
  }
}
