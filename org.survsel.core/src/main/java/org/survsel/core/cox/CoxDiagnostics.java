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
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/** The tests and residuals of a Cox fit without a penalty. */
final class CoxDiagnostics {
  private static final double SIGNIFICANT = 0.05;

  /** The fit of one design. */
  record Solved(
      Design design, UnpenalizedFit fit, Estimates estimates, double[][] inverseInformation) {}

  private CoxDiagnostics() {}

  static CoxFit of(FittedModel model, Imputations<Solved> fits, boolean influence, Task task) {
    Workers workers = task.workers();
    task.report(0, "Testing proportional hazards");
    Design design = fits.first().design();
    int[] terms = fits.first().fit().terms();
    Imputations<ProportionalHazardsTests> hazards =
        fits.map(
            each -> ProportionalHazardsTests.of(each.design(), terms, each.fit().state(), workers));
    List<ChiSquare> ofHazards = hazards.byPosition(ProportionalHazardsTests::tests, Pooled::test);
    warnOfViolation(ofHazards, task.warnings());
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
        new ProportionalHazardsTests(
            ofHazards, hazards.first().eventRows(), hazards.first().localEstimates()),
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

  /** The test of all covariates decides, so that many of them raise no false alarm. */
  private static void warnOfViolation(List<ChiSquare> tests, Warnings warnings) {
    if (tests.isEmpty() || !(tests.get(tests.size() - 1).pValue() < SIGNIFICANT)) {
      return;
    }
    List<String> names =
        tests.subList(0, tests.size() - 1).stream()
            .filter(test -> test.pValue() < SIGNIFICANT)
            .map(ChiSquare::name)
            .toList();
    warnings.add(
        Message.of(
                "Hazards do not seem to be proportional"
                    + (names.isEmpty() ? "" : " for " + Wording.names(names))
                    + ", so a hazard ratio is an average over time.")
            .about(names)
            .mendedBy(
                "Let such an effect change with time, or use the column as strata.",
                Setting.TIME_VARYING,
                Setting.STRATA));
  }
}
