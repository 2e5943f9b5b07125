package org.survsel.core.effects;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.estimators.Regressions;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.CovariateRange;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.resampling.Resamples;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * The risks that the subjects would have if all had one value of the exposure, and their contrasts.
 *
 * @param times those of the curves, among which are the chosen ones
 * @param risks by level and time
 */
public record AdjustedRisks(
    List<CovariateValue> levels,
    double[] times,
    double[] chosen,
    List<List<Contrast>> risks,
    List<Difference> contrasts,
    int resamples) {
  private static final int CURVE_POINTS = 40;
  private static final int IMPUTATIONS_IN_RESAMPLE = 3;

  /** How a refit moves the means is measured on so many subjects. */
  private static final int PROBED = 250;

  /** Of a larger table a resample draws only so much, and the variance is scaled to the whole. */
  private static final int MOST_DRAWN = 20_000;

  private static final int EVENTS_DRAWN = 2000;

  /** Subjects times event times, where a prediction passes over all of those. */
  private static final double MOST_STEPS = 1e9;

  /** What two levels are compared by. */
  public enum Measure {
    RISK_DIFFERENCE,
    RISK_RATIO,
    RESTRICTED_MEAN_DIFFERENCE
  }

  /** A level against the first. */
  public record Difference(
      CovariateValue level, CovariateValue versus, Measure measure, double time, Contrast value) {}

  static AdjustedRisks of(
      DerivedRecipes recipes,
      Subjects subjects,
      Resamples resamples,
      Table table,
      String exposure,
      EffectsPlan plan,
      Task task) {
    Task quiet = Task.quiet(task.workers());
    double[] chosen = chosenTimes(recipes.model(), plan, task.warnings());
    double[] times = curveTimes(chosen, plan.from());
    Recipe recipe = recipes.forExposure(exposure);
    FittedModel model =
        recipe.selection().selects() ? Regressions.fit(recipe, table, quiet) : recipes.model();
    Imputations<Table> tables =
        recipe.formula().missing().imputes()
            ? Regressions.samples(recipe, table, task.workers()).map(Sample::table)
            : new Imputations<>(List.of(subjects.sample().table()));
    Overlap.check(subjects, tables.first(), exposure, recipes, task);
    Standardization standard =
        new Standardization(
            subjects, tables, exposure, subjects.compared(exposure), times, chosen, plan.from());
    Standardization.Means means =
        standard.means(model, averaged(model, subjects, task.warnings()), task.part(0, 0.2));
    List<double[]> moves =
        moves(
            standard,
            model,
            recipes.forResamples(exposure, IMPUTATIONS_IN_RESAMPLE),
            resamples,
            plan,
            task.part(0.2, 1));
    Spreads spreads = new Spreads(means, moves, standard.figures(), recipe.level());
    List<CovariateValue> levels = standard.levels();
    return new AdjustedRisks(
        levels,
        times,
        chosen,
        IntStream.range(0, levels.size())
            .mapToObj(
                l ->
                    IntStream.range(0, times.length)
                        .mapToObj(k -> spreads.risk(l * standard.figures() + k))
                        .toList())
            .toList(),
        IntStream.range(1, levels.size())
            .boxed()
            .flatMap(
                l ->
                    IntStream.range(0, chosen.length)
                        .boxed()
                        .flatMap(
                            t ->
                                Stream.of(Measure.values())
                                    .map(
                                        measure ->
                                            new Difference(
                                                levels.get(l),
                                                levels.get(0),
                                                measure,
                                                chosen[t],
                                                spreads.contrast(
                                                    l * standard.figures()
                                                        + (measure
                                                                == Measure
                                                                    .RESTRICTED_MEAN_DIFFERENCE
                                                            ? times.length + t
                                                            : Arrays.binarySearch(
                                                                times, chosen[t])),
                                                    measure == Measure.RISK_RATIO)))))
            .toList(),
        moves.size());
  }

  private static double[] curveTimes(double[] chosen, double from) {
    double last = chosen[chosen.length - 1];
    return DoubleStream.concat(
            Arrays.stream(chosen),
            IntStream.range(1, CURVE_POINTS)
                .mapToDouble(k -> from + (last - from) * k / CURVE_POINTS))
        .sorted()
        .distinct()
        .toArray();
  }

  private static double[] chosenTimes(FittedModel model, EffectsPlan plan, Warnings warnings) {
    double end =
        model.baselines().stream().mapToDouble(Baseline::endOfFollowUp).min().orElseThrow();
    double[] events =
        model.baselines().stream()
            .flatMapToDouble(each -> Arrays.stream(each.times()))
            .filter(time -> time > plan.from() && time <= end)
            .sorted()
            .toArray();
    Require.that(
        events.length > 0,
        "No event happens between time "
            + Cells.format(plan.from())
            + " and the end of follow-up.");
    double[] times =
        plan.times().length > 0
            ? plan.times()
            : new double[] {
              Math.min(
                  end,
                  CovariateRange.rounded(
                      events[events.length / 2],
                      events[events.length / 2] - plan.from(),
                      RoundingMode.CEILING))
            };
    Require.that(
        times[times.length - 1] <= end || model.extrapolates(),
        "The time "
            + Cells.format(times[times.length - 1])
            + " lies past the follow-up, which ends at "
            + Cells.format(end)
            + (model.baselines().size() > 1 ? " in the shortest stratum." : "."),
        "Give an earlier one.",
        Setting.TIMES);
    if (times[times.length - 1] > end) {
      warnings.add(
          "Follow-up ends at " + Cells.format(end) + ", and later risks rest on the family alone.");
    }
    return times;
  }

  private static int[] averaged(FittedModel model, Subjects subjects, Warnings warnings) {
    boolean quick = model.isPowerOfBaseline();
    int most =
        quick
            ? Integer.MAX_VALUE
            : (int) Math.max(10.0 * PROBED, MOST_STEPS / Math.max(1, model.statistics().events()));
    if (subjects.rows().length > most) {
      warnings.note(
          "The adjusted risks are averaged over "
              + most
              + " evenly chosen subjects, which their intervals allow for.");
    }
    return Vectors.select(subjects.rows(), Vectors.evenlySpaced(subjects.rows().length, most));
  }

  /** How far each refit moves the means, scaled to the size of the whole table. */
  private static List<double[]> moves(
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
    List<double[]> moves =
        task
            .workers()
            .map(
                seeds.length,
                b -> {
                  try {
                    IntFunction<Optional<double[]>> after =
                        standard.of(
                            Regressions.fit(
                                recipe,
                                resamples.drawn(drawn, new Random(seeds[b])),
                                Task.onResample(task.workers())));
                    double[] sum = new double[standard.levels().size() * standard.figures()];
                    double total = 0;
                    for (int k = 0; k < probed.length; k++) {
                      double[] now =
                          before.get(k).isEmpty() ? null : after.apply(probed[k]).orElse(null);
                      if (now != null) {
                        Vectors.addScaled(
                            sum,
                            outcome.weight()[probed[k]],
                            Vectors.plus(now, -1, before.get(k).orElseThrow()));
                        total += outcome.weight()[probed[k]];
                      }
                    }
                    return Optional.of(
                            Vectors.scaled(sum, Math.sqrt((double) drawn / units) / total))
                        .filter(move -> Double.isFinite(Vectors.sum(move)));
                  } catch (InputException unfit) {
                    return Optional.<double[]>empty();
                  } finally {
                    done.run();
                  }
                })
            .stream()
            .flatMap(Optional::stream)
            .toList();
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

  /** Given the covariates a fit's error has mean 0, so the variances from the two sources add. */
  private record Spreads(
      Standardization.Means means, List<double[]> moves, int figures, double level) {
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
}
