package org.survsel.core.effects;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.estimators.Regressions;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.Subjects;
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
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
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
        BootstrapIntervals.moves(
            standard,
            model,
            recipes.forResamples(exposure, IMPUTATIONS_IN_RESAMPLE),
            resamples,
            plan,
            task.part(0.2, 1));
    BootstrapIntervals intervals =
        new BootstrapIntervals(means, moves, standard.figures(), recipe.level());
    List<CovariateValue> levels = standard.levels();
    List<List<Contrast>> risks = new ArrayList<>();
    List<Difference> contrasts = new ArrayList<>();
    for (int l = 0; l < levels.size(); l++) {
      int first = l * standard.figures();
      risks.add(IntStream.range(0, times.length).mapToObj(k -> intervals.risk(first + k)).toList());
      for (int t = 0; l > 0 && t < chosen.length; t++) {
        for (Measure measure : Measure.values()) {
          int figure =
              measure == Measure.RESTRICTED_MEAN_DIFFERENCE
                  ? times.length + t
                  : Arrays.binarySearch(times, chosen[t]);
          Contrast value = intervals.contrast(first + figure, measure == Measure.RISK_RATIO);
          contrasts.add(new Difference(levels.get(l), levels.get(0), measure, chosen[t], value));
        }
      }
    }
    return new AdjustedRisks(levels, times, chosen, risks, contrasts, moves.size());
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
        Arrays.stream(model.eventTimes())
            .filter(time -> time > plan.from() && time <= end)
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
            : (int)
                Math.max(
                    10.0 * BootstrapIntervals.PROBED,
                    MOST_STEPS / Math.max(1, model.statistics().events()));
    if (subjects.rows().length > most) {
      warnings.note(
          "The adjusted risks are averaged over "
              + most
              + " evenly chosen subjects, which their intervals allow for.");
    }
    return Vectors.select(subjects.rows(), Vectors.evenlySpaced(subjects.rows().length, most));
  }
}
