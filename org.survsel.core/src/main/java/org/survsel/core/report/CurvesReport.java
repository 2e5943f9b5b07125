package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.survsel.core.curves.GroupCurve;
import org.survsel.core.curves.GroupCurves;
import org.survsel.core.formula.Dating;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Headcount;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;

/** The page of the Survival Curves. */
public final class CurvesReport {
  private static final int MAX_POINTS = 600;
  private static final int MAX_MARKS = 200;
  private static final int MAX_BANDS = 4;
  private static final int MAX_TIMES = 40;

  private CurvesReport() {}

  public static Report of(GroupCurves all) {
    boolean competing = all.causes().size() > 1;
    List<Section> sections = new ArrayList<>();
    String level = Digits.percent(all.level());
    sections.add(
        new Section.Grid(
            "Groups",
            "With "
                + level
                + " intervals. "
                + (competing
                    ? "Median and mean are of the time free of every event, the mean"
                    : "The mean is the time lived")
                + " up to "
                + Digits.number(all.horizon())
                + ".",
            List.of(
                heading(all), "Rows", "Events", "Median", "Restricted mean", "Median follow-up"),
            all.groups().stream()
                .map(
                    group ->
                        List.of(
                            label(all, group.name()),
                            "" + group.rows(),
                            "" + group.events(0),
                            median(group.median()),
                            earned(group.restrictedMean(all.horizon())),
                            reached(group.medianFollowUp())))
                .toList()));
    for (int cause = 0; cause < all.causes().size(); cause++) {
      sections.add(picture(all, cause, competing));
    }
    if (all.times().length > 0) {
      sections.add(atTimes(all, competing));
    }
    if (!all.differences().isEmpty()) {
      sections.add(differences(all));
    }
    Sample sample = all.sample();
    return new Report(
        competing
            ? "Cumulative incidence"
            : (sample.outcome().hasIntervals() ? "Turnbull's curves" : "Kaplan-Meier curves"),
        answer(all),
        ModelSections.outcome(all.roles(), sample.events())
            + (all.from() == 0
                ? ""
                : " The curves are those of the subjects who have reached time "
                    + Digits.number(all.from())
                    + "."),
        ModelSections.counts(
                Headcount.of(sample.outcome()), sample.rowsUsed(), sample.rowsDropped())
            .toList(),
        sections);
  }

  private static Section atTimes(GroupCurves all, boolean competing) {
    List<List<String>> rows = new ArrayList<>();
    for (GroupCurve group : all.groups()) {
      Arrays.stream(all.times())
          .limit(MAX_TIMES)
          .filter(time -> !Double.isNaN(group.survival(time).value()))
          .forEach(
              time ->
                  rows.add(
                      List.of(
                          label(all, group.name()),
                          Digits.number(time),
                          Digits.number(group.atRisk(time)),
                          earned(competing ? group.risk(0, time) : group.survival(time)))));
    }
    return new Section.Grid(
        "At chosen times",
        ModelSections.cut(MAX_TIMES, all.times().length, "times", "curves").strip(),
        List.of(heading(all), "Time", "At risk", competing ? "Risk" : "Survival"),
        rows);
  }

  private static Section differences(GroupCurves all) {
    return new Section.Grid(
        "Differences",
        "With "
            + Digits.percent(all.level())
            + " intervals. Adjusted p-values allow for all pairs of groups, by Holm's method."
            + ModelSections.cut(
                3 * MAX_TIMES, all.differences().size(), "differences", "differences"),
        List.of("Comparison", "Measure", "Difference", "p", "Adjusted p"),
        all.differences().stream()
            .limit(3L * MAX_TIMES)
            .map(
                each ->
                    List.of(
                        label(all, each.group()) + " vs " + label(all, each.versus()),
                        switch (each.measure()) {
                          case "risk" -> "Risk " + all.roles().within(each.time()) + ", points";
                          case "log-rank" -> "Log-rank test";
                          default -> "Restricted mean " + all.roles().within(each.time());
                        },
                        JournalText.interval(each.value(), each.measure().equals("risk") ? 100 : 1),
                        Digits.pValue(each.value().pValue()),
                        Digits.pValue(each.adjusted())))
            .toList());
  }

  private static String heading(GroupCurves all) {
    return all.by() == null
        ? "Group"
        : String.join(", ", all.roles().labels().columns(all.columns()));
  }

  /** Its levels alone. */
  private static String label(GroupCurves all, String group) {
    List<String> levels = all.levels().getOrDefault(group, List.of());
    List<String> labels = new ArrayList<>();
    for (int k = 0; k < levels.size(); k++) {
      labels.add(all.roles().labels().level(all.columns().get(k), levels.get(k)));
    }
    return labels.isEmpty() ? "All" : String.join(", ", labels);
  }

  /** Its levels with their columns. */
  private static String named(GroupCurves all, GroupCurve group) {
    return all.roles()
        .labels()
        .named(all.columns(), all.levels().getOrDefault(group.name(), List.of()));
  }

  private static String reached(double time) {
    return Double.isNaN(time) ? "not reached" : Digits.number(time);
  }

  private static String median(GroupCurve.Band band) {
    return reached(band.value())
        + (Double.isNaN(band.lower())
            ? ""
            : " (" + reached(band.lower()) + " to " + reached(band.upper()) + ")");
  }

  private static String earned(GroupCurve.Band band) {
    return Digits.withInterval(
        new Contrast(band.value(), band.lower(), band.upper(), Double.NaN), false);
  }

  private static List<String> answer(GroupCurves all) {
    Outcome outcome = all.sample().outcome();
    List<String> medians =
        all.groups().stream()
            .map(
                group ->
                    length(all, group.median().value())
                        + (all.by() == null ? "" : " for " + named(all, group)))
            .toList();
    String last =
        all.by() == null
            ? "The median follow-up is " + length(all, all.groups().get(0).medianFollowUp()) + "."
            : "The groups were not tested for a difference.";
    return List.of(
        "The "
            + (all.groups().size() > 1 ? all.groups().size() + " curves rest" : "curve rests")
            + " on "
            + Headcount.of(outcome).text()
            + ".",
        all.causes().size() > 1
            ? risks(all)
            : "The median time to "
                + all.roles().theEvent()
                + " is "
                + (all.by() != null
                        && all.groups().stream()
                            .allMatch(group -> Double.isNaN(group.median().value()))
                    ? "not reached in any group"
                    : Wording.series(medians, MAX_BANDS))
                + ".",
        all.tests().stream()
            .findFirst()
            .map(
                test ->
                    (test.result().pValue() < Digits.SIGNIFICANT
                            ? "The groups differ by more than chance explains ("
                            : "Chance could explain the differences between the groups (")
                        + verdict(all, test)
                        + ").")
            .orElse(last));
  }

  /**
   * Of the event of interest, which Gray's test is about: at the last chosen time that every group
   * reaches, or else at the horizon.
   */
  private static String risks(GroupCurves all) {
    double time =
        Arrays.stream(all.times())
            .filter(
                at ->
                    all.groups().stream()
                        .noneMatch(group -> Double.isNaN(group.risk(0, at).value())))
            .max()
            .orElse(all.horizon());
    List<String> risks =
        all.groups().stream()
            .map(
                group ->
                    Digits.share(group.risk(0, time).value())
                        + (all.by() == null ? "" : " for " + named(all, group)))
            .toList();
    return "The risk of "
        + all.roles().eventLabel(List.of(all.causes().get(0)))
        + " "
        + all.roles().within(time)
        + " is "
        + Wording.series(risks, MAX_BANDS)
        + ".";
  }

  private static String verdict(GroupCurves all, GroupCurves.Test test) {

    return (all.causes().size() > 1
            ? "Gray's test of " + all.roles().eventLabel(List.of(test.cause()))
            : "Log-rank test"
                + (all.roles().strata().isEmpty()
                    ? ""
                    : ", stratified by "
                        + Wording.list(all.roles().labels().columns(all.roles().strata()))))
        + ": "
        + Digits.pStatement(test.result().pValue());
  }

  private static double[] thinned(double[] times, int most) {
    return times.length <= most
        ? times
        : Vectors.of(most, k -> times[(int) ((times.length - 1L) * k / (most - 1))]);
  }

  private static Section picture(GroupCurves all, int cause, boolean competing) {
    boolean bands = all.groups().size() <= MAX_BANDS && !all.sample().outcome().hasIntervals();
    List<Chart.Series> series = new ArrayList<>();
    for (GroupCurve group : all.groups()) {
      DoubleFunction<GroupCurve.Band> curve =
          time -> competing ? group.risk(cause, time) : group.survival(time);
      BiFunction<double[], ToDoubleFunction<GroupCurve.Band>, double[]> values =
          (times, part) -> Arrays.stream(times).mapToObj(curve).mapToDouble(part).toArray();
      // Starting just before 0 draws a step at time 0.
      double[] steps =
          DoubleStream.concat(
                  DoubleStream.of(-Double.MIN_VALUE),
                  Arrays.stream(thinned(group.times(), MAX_POINTS)))
              .toArray();
      double[] banded = bands ? steps : new double[0];
      String name = all.by() == null ? "" : named(all, group);
      series.add(
          new Chart.Series(
              name,
              Chart.Style.STEP,
              Vectors.of(steps.length, k -> Math.max(0, steps[k])),
              values.apply(steps, GroupCurve.Band::value),
              values.apply(banded, GroupCurve.Band::lower),
              values.apply(banded, GroupCurve.Band::upper)));
      double[] marks = thinned(group.censoringTimes(), MAX_MARKS);
      series.add(
          Chart.Series.of(
              "", Chart.Style.MARKS, marks, values.apply(marks, GroupCurve.Band::value)));
    }
    double[] ticks = SurvivalCharts.ticks(Vectors.maxAbs(all.sample().outcome().stop()));
    Dating dating = all.roles().recording().dating();
    return new Section.Curves(
        competing
            ? "Risk of " + all.roles().eventLabel(List.of(all.causes().get(cause)))
            : "Survival",
        "Marks are censored rows"
            + (bands ? ", and bands pointwise " + Digits.percent(all.level()) + " intervals." : ".")
            + (all.tests().isEmpty() ? "" : " " + verdict(all, all.tests().get(cause)) + "."),
        new Chart(
            "",
            new Chart.Axis(
                dating == null
                    ? all.roles().timeLabel()
                    : Wording.word(dating.unit()) + " since " + dating.origin(),
                Chart.Scale.FROM_ZERO),
            competing
                ? new Chart.Axis(
                    "Cumulative incidence of "
                        + all.roles().eventLabel(List.of(all.causes().get(cause))),
                    Chart.Scale.FROM_ZERO)
                : new Chart.Axis("Survival", Chart.Scale.PROBABILITY),
            series,
            Double.NaN),
        ticks,
        all.groups().stream()
            .map(
                group ->
                    new Section.AtRisk(
                        label(all, group.name()),
                        Arrays.stream(ticks)
                            .mapToObj(time -> Long.toString(Math.round(group.atRisk(time))))
                            .toList()))
            .toList());
  }

  private static String length(GroupCurves all, double time) {
    return reached(time)
        + all.roles().unit().filter(unit -> !Double.isNaN(time)).map(unit -> " " + unit).orElse("");
  }
}
