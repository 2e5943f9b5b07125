package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.likelihood.Turnbull;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.parametric.FamilyFit;
import org.survsel.core.parametric.ParametricFit;
import org.survsel.core.sample.Outcome;

/** The page of the Parametric Survival Learner. */
public final class ParametricReport {
  private static final int POINTS = 40;
  private static final int MOST_ROWS = 10_000;

  private ParametricReport() {}

  public static LearnerPage of(ParametricFit fit) {
    return PathReport.of(
            fit.path(),
            "Parametric survival regression",
            List.of(new Report.Fact("Family", fit.chosen().label())),
            Stream.concat(pictures(fit).stream(), Stream.of(families(fit))).toList())
        .withMethod(
            "Its family was "
                + fit.chosen().label()
                + (fit.families().size() == 1
                    ? "."
                    : ", among "
                        + Wording.series(
                            fit.families().stream().map(each -> each.family().label()).toList(),
                            fit.families().size())
                        + "."));
  }

  private static Section families(ParametricFit fit) {
    double end = fit.path().model().endOfFollowUp();
    String failures =
        fit.families().stream()
            .filter(each -> !each.fitted())
            .map(
                each ->
                    " The "
                        + each.family().label()
                        + " family was not fitted: "
                        + each.fault()
                        + ".")
            .collect(Collectors.joining());
    return new Section.Grid(
        "Families",
        "A lower AIC is a better fit to the data, and differences below 2 mean little. Survival is"
            + " the mean over the rows. Where families that fit alike part beyond the follow-up,"
            + " the data cannot say which is right."
            + failures,
        List.of(
            "Family",
            "AIC",
            "Survival at " + Digits.number(end),
            "At " + Digits.number(fit.horizon())),
        fit.families().stream()
            .filter(FamilyFit::fitted)
            .sorted(Comparator.comparingDouble(FamilyFit::aic))
            .map(
                each ->
                    List.of(
                        each.family().label(),
                        Digits.fixed(each.aic(), 1),
                        Digits.fixed(each.mean(curve -> curve.survival(end)), 3),
                        Digits.fixed(each.mean(curve -> curve.survival(fit.horizon())), 3)))
            .toList());
  }

  /** Turnbull's curve does not allow for late entry. */
  private static Optional<Chart.Series> observed(Outcome all) {
    Outcome outcome =
        all.hasIntervals() ? all.select(Vectors.evenlySpaced(all.rows(), MOST_ROWS)) : all;
    if (outcome.hasIntervals() && outcome.start() != null) {
      return Optional.empty();
    }
    KaplanMeier curve =
        outcome.hasIntervals()
            ? Turnbull.of(outcome, outcome.weight(), Workers.serial())
            : KaplanMeier.ofEvents(outcome, outcome.weight());
    return Optional.of(
        SurvivalCharts.steps(
            outcome.hasIntervals() ? "Turnbull" : "Kaplan-Meier",
            curve.times(),
            k -> curve.survival()[k],
            curve.endOfFollowUp()));
  }

  private static List<Section> pictures(ParametricFit fit) {
    double[] times = Vectors.of(POINTS + 1, k -> fit.horizon() * Math.pow(k / (double) POINTS, 2));
    List<Chart.Series> survival = new ArrayList<>();
    List<Chart.Series> hazards = new ArrayList<>();
    for (FamilyFit family : fit.families().stream().filter(FamilyFit::fitted).toList()) {
      double[] left =
          Arrays.stream(times).map(time -> family.mean(curve -> curve.survival(time))).toArray();
      survival.add(Chart.Series.of(family.family().label(), Chart.Style.LINE, times, left));
      // The first steps are left out, since a hazard may be infinite at time 0.
      hazards.add(
          Chart.Series.of(
              family.family().label(),
              Chart.Style.LINE,
              POINTS - 2,
              k -> (times[k + 2] + times[k + 3]) / 2,
              k ->
                  left[k + 3] > 0
                      ? Math.log(left[k + 2] / left[k + 3]) / (times[k + 3] - times[k + 2])
                      : Double.NaN));
    }
    observed(fit.path().sample().outcome()).ifPresent(survival::add);
    FittedModel model = fit.path().model();
    String time = model.roles().timeLabel();
    return List.of(
        new Section.Charts(
            "Within and beyond the follow-up",
            "The mean predicted curve of the rows. A good family follows the steps of the observed"
                + " curve. Follow-up ends at "
                + Digits.number(model.endOfFollowUp())
                + ", and all that comes later rests on the family alone.",
            List.of(SurvivalCharts.of(time, survival))),
        new Section.Charts(
            "Hazards",
            "The rate of events among those who are left.",
            List.of(
                new Chart(
                    "",
                    new Chart.Axis(time, Chart.Scale.FROM_ZERO),
                    new Chart.Axis("Hazard", Chart.Scale.FROM_ZERO),
                    hazards,
                    Double.NaN))));
  }
}
