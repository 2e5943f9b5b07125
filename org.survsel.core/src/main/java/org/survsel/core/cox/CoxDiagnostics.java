package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.PeriodTests;
import org.survsel.core.inference.Pooled;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Workers;

/** The tests and residuals of a Cox fit without a penalty. */
final class CoxDiagnostics {

  /** The fit of one design. */
  record Solved(
      Design design, UnpenalizedFit fit, Estimates estimates, double[][] inverseInformation) {}

  private CoxDiagnostics() {}

  static ProportionalHazardsTests proportionality(Imputations<Solved> fits, Task task) {
    task.report(0, "Testing proportional hazards");
    Imputations<ProportionalHazardsTests> each =
        fits.map(
            one ->
                ProportionalHazardsTests.of(
                    one.design(), one.fit().terms(), one.fit().state(), task.workers()));
    return new ProportionalHazardsTests(
        each.byPosition(ProportionalHazardsTests::tests, Pooled::test),
        each.first().eventRows(),
        each.first().localEstimates());
  }

  static CoxFit of(
      FittedModel model,
      Imputations<Solved> fits,
      ProportionalHazardsTests proportionality,
      boolean influence,
      Task task) {
    Workers workers = task.workers();
    Design design = fits.first().design();
    int[] terms = fits.first().fit().terms();
    List<ChiSquare> tests =
        new ArrayList<>(
            fits.byPosition(
                each ->
                    GlobalTests.of(
                        each.fit(), Objects.requireNonNull(each.estimates().covariance()), workers),
                Pooled::test));
    Pooled pooled = Pooled.of(fits.map(Solved::estimates), design.outcome());
    if (fits.count() > 1) {
      tests.set(GlobalTests.WALD, pooled.test(tests.get(GlobalTests.WALD).name()));
    }
    List<ChiSquare> effects =
        design.byEffect(terms).stream()
            .map(
                effect -> {
                  String name = design.terms().get(effect[0]).effect();
                  boolean finite =
                      Arrays.stream(effect)
                          .noneMatch(
                              term -> Double.isNaN(model.coefficients().get(term).stdError()));
                  return finite
                      ? pooled.test(
                          name,
                          Arrays.stream(effect)
                              .map(term -> Arrays.binarySearch(terms, term))
                              .toArray())
                      : new ChiSquare(name, Double.NaN, effect.length);
                })
            .toList();
    return new CoxFit(
        model,
        fits.map(each -> rows(each, influence, workers)),
        terms,
        tests,
        effects,
        PeriodTests.of(Arrays.stream(terms).mapToObj(design.terms()::get).toList(), pooled),
        proportionality,
        fits.first().fit().state().iterations());
  }

  private static CoxFit.Rows rows(Solved each, boolean influence, Workers workers) {
    Design design = each.design();
    return new CoxFit.Rows(
        design,
        each.fit().state().point().likelihood(),
        each.estimates().linearPredictor(design, design.outcome().offset()),
        influence
            ? () -> new Influence(design, each.fit(), each.inverseInformation(), workers)
            : null);
  }
}
