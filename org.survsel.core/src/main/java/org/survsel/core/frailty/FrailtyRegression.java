package org.survsel.core.frailty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.cox.Estimates;
import org.survsel.core.cox.ModelAssembly;
import org.survsel.core.cox.SelectionPlan;
import org.survsel.core.cox.TermSelection;
import org.survsel.core.design.Design;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Variable;
import org.survsel.core.design.Wording;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Frailties;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Solution;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** The shared gamma frailty model of Fan and Li (2002), section 3.2, with or without a penalty. */
public record FrailtyRegression(Formula formula, boolean efron, double level, SelectionPlan plan) {
  public FrailtyFit fit(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    progress.report(0, "Coding the table");
    Design design = Design.of(table, formula, plan::admit, warnings, workers);
    Column column = table.column(Objects.requireNonNull(formula.roles().cluster()));
    int[] cluster = design.sample().codes(column);
    Variable names = design.sample().levels(column);
    checkClusters(names, cluster.length, warnings);
    FrailtyLoss loss =
        FrailtyLoss.of(new CoxLoss(new RiskSets(design.outcome(), efron)), cluster, workers);
    TermSelection selection =
        TermSelection.of(design, loss, plan, cluster, workers, progress.part(0.05, 0.6));
    warnings.addAll(selection.warnings());
    progress.report(0.6, "Computing standard errors");
    Estimates estimates = selection.estimates(warnings, workers);
    Solution solution = selection.selection().solution();
    Optional<LocalQuadratic> local =
        estimates.covariance() == null
            ? Optional.empty()
            : LocalQuadratic.of(
                selection.penalized().problem(), solution, solution.shrinkage(), workers);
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
    progress.report(0.7, "Profiling the frailty variance");
    double unknown = Double.NaN;
    FrailtyFit.Heterogeneity heterogeneity =
        local
            .map(
                found ->
                    heterogeneity(
                        new VarianceProfile(loss, found, solution, workers),
                        point.variance,
                        workers))
            .orElse(
                new FrailtyFit.Heterogeneity(point.variance, unknown, unknown, unknown, unknown));
    FittedModel conditional =
        new ModelAssembly(
                design,
                loss.cox().sets(),
                estimates,
                Vectors.plus(
                    design.outcome().offset(), 1, Vectors.select(point.logFrailty, cluster)))
            .model(selection.provenance("frailty", efron, level), false, warnings, workers);
    FittedModel model =
        conditional.withFrailties(
            new Frailties(point.variance, names, point.logFrailty),
            conditional.statistics().with(-point.value(), point.converged));
    return new FrailtyFit(
        selection.fit(model, new double[0], workers), heterogeneity, clusters(names, loss, point));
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
    double z = Distributions.normalCriticalValue(level);
    double error = profile.standardError();
    List<Double> limits = workers.map(2, side -> profile.limit(side == 0 ? -z : z, error));
    return new FrailtyFit.Heterogeneity(
        variance, error, limits.get(0), limits.get(1), profile.statistic(0));
  }

  /** Given the estimates, a frailty is gamma with shape 1 / v + events and rate 1 / v + hazard. */
  private List<FrailtyFit.Cluster> clusters(Variable names, FrailtyLoss loss, FrailtyPoint point) {
    double[] rows = loss.byCluster(Vectors.of(loss.rows(), i -> 1));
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
                  (int) rows[c],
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
      gamma.inverseCumulativeProbability((1 - level) / 2),
      gamma.inverseCumulativeProbability((1 + level) / 2)
    };
  }
}
