package org.survsel.core.frailty;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxBaseline;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.Pooled;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.selection.FittedTerms;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.TermSelection;

/** The shared gamma frailty model of Fan and Li (2002), section 3.2. */
public record FrailtyModel(Recipe recipe) implements HazardModel<FrailtyFit> {
  /** The fit of one imputation, with its frailties. */
  private record Frail(FittedTerms fit, FrailtyLoss loss, FrailtyPoint point) {}

  private String column() {
    return Objects.requireNonNull(recipe.formula().roles().cluster());
  }

  @Override
  public Objective objective(Design design, Workers workers) {
    Outcome outcome = design.outcome();
    Require.that(
        !outcome.study().sampled(),
        "The frailty model takes weights that are counts, and no sampling weights: a cluster's"
            + " likelihood is no sum over its rows, so weighting them would bias the variance.",
        "For sampling weights, use the Cox Learner with a cluster column.");
    Require.that(
        Arrays.stream(outcome.weight())
            .map(w -> w * outcome.study().copies())
            .allMatch(w -> Math.abs(w - Math.rint(w)) < 1e-9 * w),
        "The frailty model needs counts that are whole numbers.");
    Outcome given = outcome.with(outcome.weight(), outcome.study().withinClusters(outcome.event()));
    return new Objective(
        design,
        FrailtyLoss.of(CoxLoss.of(given, recipe.ties()), design.sample().codes(column()), workers));
  }

  @Override
  public Choice<FrailtyFit> choose(Design design, Task task) {
    Variable names = design.sample().levels(column());
    Require.that(
        names.levels().size() > 1,
        Wording.column(column(), "has a single cluster, whose frailty is part of the baseline.")
            .mendedBy("Use the Cox Learner."));
    return new Choice<>(
        TermSelection.of(objective(design, task.workers()), recipe, task),
        each -> objective(each, task.workers()),
        fits ->
            complete(
                fits.map(
                    fit ->
                        new Frail(
                            fit, (FrailtyLoss) fit.objective().loss(), (FrailtyPoint) fit.point())),
                names,
                task));
  }

  private Completion<FrailtyFit> complete(Imputations<Frail> fits, Variable names, Task task) {
    Workers workers = task.workers();
    if (names.levels().size()
        == Arrays.stream(fits.first().fit().design().sample().rows()).distinct().count()) {
      task.warnings()
          .add(
              Wording.column(
                  column(),
                  "gives each row its own cluster. The frailty variance then rests only on hazard"
                      + " ratios that fade with time, and is poorly determined."));
    }
    double variance = fits.mean(each -> each.point().variance);
    if (variance == 0) {
      task.warnings()
          .note(
              "The frailty variance is 0: the clusters differ no more than chance explains. This is"
                  + " the plain Cox fit.");
    }
    boolean converged = fits.all().stream().allMatch(each -> each.point().converged);
    if (!converged) {
      task.warnings().add("The fit has not converged: the frailty variance is still moving.");
    }
    Imputations<CoxBaseline> baselines =
        fits.map(
            each ->
                new CoxBaseline(
                    each.fit().design(),
                    each.loss().cox().sets(),
                    each.fit().estimates(),
                    Vectors.plus(
                        each.loss().outcome().offset(),
                        1,
                        Vectors.select(each.point().logFrailty, each.loss().cluster()))));
    FrailtyHazard hazard =
        new FrailtyHazard(
            baselines.baselines(each -> each.baselines(false, workers)),
            variance,
            names,
            fits.means(each -> each.point().logFrailty));
    return new Completion<>(
        hazard,
        baselines
            .statistics(each -> each.statistics(workers))
            .with(-fits.mean(each -> each.point().value()), converged),
        path ->
            new FrailtyFit(
                path,
                pooled(fits.map(each -> heterogeneity(each, workers))),
                clusters(fits.first().loss(), hazard),
                fits.mean(
                    each ->
                        Concordance.harrell(
                            each.loss().outcome(),
                            Vectors.plus(each.fit().linear(), 1, each.loss().outcome().offset()),
                            workers))));
  }

  private FrailtyFit.Heterogeneity heterogeneity(Frail each, Workers workers) {
    double variance = each.point().variance;
    double z = Distributions.normalCriticalValue(recipe.level());
    double unknown = Double.NaN;
    return each.fit()
        .local()
        .map(
            local -> {
              VarianceProfile profile =
                  new VarianceProfile(each.loss(), local, each.fit().solution(), workers);
              double error = profile.standardError();
              List<Double> limits =
                  workers.map(2, side -> profile.limit(side == 0 ? -z : z, error));
              return new FrailtyFit.Heterogeneity(
                  new Imputations.Band(variance, limits.get(0), limits.get(1)),
                  error,
                  new ChiSquare("frailty", profile.statistic(0), 1));
            })
        .orElse(
            new FrailtyFit.Heterogeneity(
                new Imputations.Band(variance, unknown, unknown),
                unknown,
                new ChiSquare("frailty", unknown, 1)));
  }

  private FrailtyFit.Heterogeneity pooled(Imputations<FrailtyFit.Heterogeneity> all) {
    Imputations.Band band = all.band(FrailtyFit.Heterogeneity::variance, recipe.level());
    return new FrailtyFit.Heterogeneity(
        new Imputations.Band(band.estimate(), Math.max(0, band.lower()), band.upper()),
        Math.sqrt(
            all.mean(each -> each.stdError() * each.stdError())
                + all.between(each -> each.variance().estimate())),
        Pooled.test(all.map(FrailtyFit.Heterogeneity::test)));
  }

  /** Given the estimates, a frailty is gamma with shape 1 / v + events and rate 1 / v + hazard. */
  private List<FrailtyFit.Cluster> clusters(FrailtyLoss loss, FrailtyHazard hazard) {
    double[] rows = loss.byCluster(loss.outcome().standing());
    Map<Integer, double[]> limitsByEvents = new HashMap<>();
    return IntStream.range(0, rows.length)
        .mapToObj(
            c -> {
              int events = loss.gamma().events[c];
              double[] limits =
                  limitsByEvents.computeIfAbsent(
                      events, d -> relativeLimits(1 / hazard.variance() + d));
              double frailty = Math.exp(hazard.logFrailty()[c]);
              return new FrailtyFit.Cluster(
                  hazard.clusters().levels().get(c),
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
