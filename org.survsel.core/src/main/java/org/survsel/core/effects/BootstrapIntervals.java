package org.survsel.core.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.survsel.core.estimators.Regressions;
import org.survsel.core.findings.Subjects;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.resampling.Resamples;
import org.survsel.core.sample.Outcome;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * The intervals of standardized means. Given the covariates a fit's error has mean 0, so the
 * variance of the refits and that of the sample of covariates add.
 *
 * @param moves how far each refit has moved the means
 */
record BootstrapIntervals(
    Standardization.Means means, List<double[]> moves, int figures, double level) {
  /** How a refit moves the means is measured on so many subjects. */
  static final int PROBED = 250;

  /** Of a larger table a resample draws only so much, and the variance is scaled to the whole. */
  private static final int MOST_DRAWN = 20_000;

  private static final int EVENTS_DRAWN = 2000;

  /** Scaled to the size of the whole table. */
  static List<double[]> moves(
      Standardization standard,
      FittedModel model,
      Recipe recipe,
      Resamples resamples,
      EffectsPlan plan,
      Task task) {
    Subjects subjects = standard.subjects();
    Outcome outcome = subjects.sample().outcome();
    int units = outcome.study().units().count();
    int drawn =
        (int)
            Math.min(
                units, Math.max(MOST_DRAWN, (double) units * EVENTS_DRAWN / outcome.eventRows()));
    int[] probed =
        Vectors.select(subjects.rows(), Vectors.evenlySpaced(subjects.rows().length, PROBED));
    List<Optional<double[]>> before = Arrays.stream(probed).mapToObj(standard.of(model)).toList();
    long[] seeds = new SplittableRandom(plan.seed()).longs(plan.resamples()).toArray();
    Runnable done = task.progress().counter(seeds.length, "Repeating the fit");
    IntFunction<Optional<double[]>> move =
        b -> {
          try {
            Table rows = resamples.drawn(drawn, new Random(seeds[b]));
            FittedModel refitted = Regressions.fit(recipe, rows, Task.onResample(task.workers()));
            return meanMove(standard, refitted, probed, before, Math.sqrt((double) drawn / units));
          } catch (InputException unfit) {
            return Optional.empty();
          } finally {
            done.run();
          }
        };
    List<double[]> moves =
        task.workers().map(seeds.length, move).stream().flatMap(Optional::stream).toList();
    Require.that(
        2 * moves.size() > seeds.length,
        "Most resamples could not be fitted, so the adjusted risks have no intervals.",
        "Merge rare levels, or use fewer covariates.");
    if (moves.size() < seeds.length) {
      task.warnings()
          .add(
              (seeds.length - moves.size())
                  + " of "
                  + seeds.length
                  + " resamples could not be fitted, and the intervals come from the others.");
    }
    return moves;
  }

  private static Optional<double[]> meanMove(
      Standardization standard,
      FittedModel refitted,
      int[] probed,
      List<Optional<double[]>> before,
      double scale) {
    double[] weight = standard.subjects().sample().outcome().weight();
    IntFunction<Optional<double[]>> after = standard.of(refitted);
    double[] sum = new double[standard.levels().size() * standard.figures()];
    double total = 0;
    for (int k = 0; k < probed.length; k++) {
      double[] now = before.get(k).isEmpty() ? null : after.apply(probed[k]).orElse(null);
      if (now != null) {
        Vectors.addScaled(
            sum, weight[probed[k]], Vectors.plus(now, -1, before.get(k).orElseThrow()));
        total += weight[probed[k]];
      }
    }
    return Optional.of(Vectors.scaled(sum, scale / total))
        .filter(move -> Double.isFinite(Vectors.sum(move)));
  }

  /** Of a times a figure plus b times that of the first level. */
  private double error(int k, double a, double b) {
    double[] each =
        moves.stream().mapToDouble(move -> a * move[k] + b * move[k % figures]).toArray();
    double mean = Vectors.sum(each) / each.length;
    return Math.sqrt(
        Arrays.stream(each).map(x -> (x - mean) * (x - mean)).sum() / (each.length - 1)
            + Math.max(
                0,
                a * a * means.variances()[k]
                    + 2 * a * b * means.withFirst()[k]
                    + b * b * means.variances()[k % figures]));
  }

  /** With limits on the logit scale. */
  Contrast risk(int k) {
    double risk = means.values()[k];
    if (risk <= 0 || risk >= 1) {
      return new Contrast(risk, risk, risk, Double.NaN);
    }
    Contrast odds =
        Contrast.of(Math.log(risk / (1 - risk)), error(k, 1 / (risk * (1 - risk)), 0), level)
            .exponentiated();
    return new Contrast(risk, 1 / (1 + 1 / odds.lower()), 1 / (1 + 1 / odds.upper()), Double.NaN);
  }

  Contrast contrast(int k, boolean ratio) {
    double own = means.values()[k];
    double first = means.values()[k % figures];
    return ratio
        ? Contrast.of(Math.log(own / first), error(k, 1 / own, -1 / first), level).exponentiated()
        : Contrast.of(own - first, error(k, 1, -1), level);
  }
}
