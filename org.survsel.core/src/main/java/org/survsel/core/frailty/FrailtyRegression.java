package org.survsel.core.frailty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxBaseline;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.ModelAssembly;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Solution;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Candidates;
import org.survsel.core.selection.SelectedModel;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** The shared gamma frailty model of Fan and Li (2002), section 3.2, with or without a penalty. */
public record FrailtyRegression(Recipe recipe, Estimator.Frailty estimator) implements Fitter {
  /**
   * A model, and what the profile of its variance starts from.
   *
   * @param local empty when there are no standard errors
   */
  private record Fitted(
      FittedModel model,
      Variable clusters,
      FrailtyLoss loss,
      TermSelection selection,
      FrailtyPoint point,
      Optional<LocalQuadratic> local) {}

  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    return estimate(table, workers, progress).model();
  }

  /** The model with its path, the interval of its variance, and each cluster's frailty. */
  public FrailtyFit analyse(
      Table table, InferenceRule inference, Workers workers, Progress progress) {
    Fitted fitted = estimate(table, workers, progress.part(0, 0.7));
    progress.report(0.7, "Profiling the frailty variance");
    Solution solution = fitted.selection().selection().solution();
    double variance = fitted.point().variance;
    double unknown = Double.NaN;
    return new FrailtyFit(
        fitted
            .selection()
            .fit(fitted.model(), workers)
            .with(Candidates.of(fitted.selection(), 1), inference, workers, progress.part(0.7, 1)),
        fitted
            .local()
            .map(local -> new VarianceProfile(fitted.loss(), local, solution, workers))
            .map(profile -> heterogeneity(profile, variance, workers))
            .orElse(new FrailtyFit.Heterogeneity(variance, unknown, unknown, unknown, unknown)),
        clusters(fitted.clusters(), fitted.loss(), fitted.point()),
        Concordance.harrell(
            fitted.loss().outcome(),
            Vectors.plus(fitted.selection().linearPredictor(), 1, fitted.loss().outcome().offset()),
            workers));
  }

  private Fitted estimate(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    SelectionPlan plan = estimator.selection();
    progress.report(0, "Coding the table");
    Design design =
        Design.of(table, recipe.formula(), Sample.Pieces.JOINED, plan::admit, warnings, workers);
    String column = Objects.requireNonNull(design.roles().cluster());
    int[] cluster = design.sample().codes(column);
    Variable names = design.sample().levels(column);
    checkClusters(names, cluster.length, warnings);
    Outcome outcome = design.outcome();
    Outcome given = outcome.with(outcome.weight(), outcome.study().withinClusters(outcome.event()));
    FrailtyLoss loss =
        FrailtyLoss.of(new CoxLoss(new RiskSets(given, recipe.ties())), cluster, workers);
    TermSelection chosen =
        TermSelection.of(design, loss, plan, recipe.seed(), workers, progress.part(0.05, 0.85));
    progress.report(0.85, "Computing standard errors");
    SelectedModel selected = SelectedModel.of(chosen, warnings, workers);
    TermSelection selection = selected.selection();
    Estimates estimates = selected.estimates();
    Optional<LocalQuadratic> local = selected.local();
    FrailtyPoint point =
        local
            .map(found -> (FrailtyPoint) found.point())
            .orElseGet(() -> loss.at(selection.linearPredictor()));
    if (point.variance == 0) {
      warnings.add(
          "The frailty variance is 0: the clusters differ no more than chance explains. This is the"
              + " plain Cox fit.");
    }
    if (!point.converged) {
      warnings.add("The fit has not converged: the frailty variance is still moving.");
    }
    CoxBaseline baseline =
        new CoxBaseline(
            design,
            loss.cox().sets(),
            estimates,
            Vectors.plus(design.outcome().offset(), 1, Vectors.select(point.logFrailty, cluster)));
    FittedModel model =
        new ModelAssembly(recipe, design, estimates, selection.provenance(recipe, false))
            .model(
                new FrailtyHazard(
                    baseline.baselines(false, workers), point.variance, names, point.logFrailty),
                baseline.statistics(workers).with(-point.value(), point.converged),
                warnings);
    return new Fitted(model, names, loss, selection, point, local);
  }

  private static void checkClusters(Variable names, int rows, List<String> warnings) {
    String column = "Column " + Wording.quote(names.column());
    if (names.levels().size() == 1) {
      throw new InputException(
          column
              + " has a single cluster, whose frailty is part of the baseline. Use the Cox"
              + " Learner.");
    }
    if (names.levels().size() == rows) {
      warnings.add(
          column
              + " gives each row its own cluster. The frailty variance then rests only on hazard"
              + " ratios that fade with time, and is poorly determined.");
    }
  }

  private FrailtyFit.Heterogeneity heterogeneity(
      VarianceProfile profile, double variance, Workers workers) {
    double z = Distributions.normalCriticalValue(recipe.level());
    double error = profile.standardError();
    List<Double> limits = workers.map(2, side -> profile.limit(side == 0 ? -z : z, error));
    return new FrailtyFit.Heterogeneity(
        variance, error, limits.get(0), limits.get(1), profile.statistic(0));
  }

  /** Given the estimates, a frailty is gamma with shape 1 / v + events and rate 1 / v + hazard. */
  private List<FrailtyFit.Cluster> clusters(Variable names, FrailtyLoss loss, FrailtyPoint point) {
    double[] rows = loss.byCluster(loss.outcome().standing());
    Map<Integer, double[]> limitsByEvents = new HashMap<>();
    return IntStream.range(0, rows.length)
        .mapToObj(
            c -> {
              int events = loss.gamma().events[c];
              double[] limits =
                  limitsByEvents.computeIfAbsent(
                      events, d -> relativeLimits(1 / point.variance + d));
              double frailty = Math.exp(point.logFrailty[c]);
              return new FrailtyFit.Cluster(
                  names.levels().get(c),
                  (int) Math.round(rows[c]),
                  events,
                  frailty,
                  frailty * limits[0],
                  frailty * limits[1]);
            })
        .toList();
  }

  private double[] relativeLimits(double shape) {
    if (Double.isInfinite(shape)) {
      return new double[] {1, 1};
    }
    GammaDistribution gamma = new GammaDistribution(null, shape, 1 / shape, 1e-12);
    return new double[] {
      gamma.inverseCumulativeProbability((1 - recipe.level()) / 2),
      gamma.inverseCumulativeProbability((1 + recipe.level()) / 2)
    };
  }
}
