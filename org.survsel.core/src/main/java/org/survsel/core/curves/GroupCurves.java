package org.survsel.core.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Combinations;
import org.survsel.core.cells.SimilarLevels;
import org.survsel.core.checks.FewAtRisk;
import org.survsel.core.checks.StudyWarnings;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Roles;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.intake.Intake;
import org.survsel.core.intake.SampleReader;
import org.survsel.core.likelihood.EventCounts;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.RiskGroups;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.TimeAtRisk;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * Kaplan-Meier or Aalen-Johansen curves by group, with the tests between the groups.
 *
 * @param levels by a group's name, its value of each of the {@code columns}
 * @param causes the event of interest, then each competing value
 * @param times those that are tabulated; empty for every time at which a row stops
 * @param horizon of the restricted means
 */
public record GroupCurves(
    Roles roles,
    @Nullable String by,
    Map<String, List<String>> levels,
    List<String> columns,
    Sample sample,
    List<String> causes,
    List<GroupCurve> groups,
    List<Test> tests,
    List<GroupDifference> differences,
    double[] times,
    double horizon,
    double from,
    double level) {
  private static final int FEWEST_EXPECTED = 2;
  private static final int MOST_NUMBERS = 20;
  private static final int MOST_GROUPS = 50;

  /** A test of one cause between the groups. */
  public record Test(String cause, ChiSquare result) {}

  public static GroupCurves of(Table table, CurvePlan plan, Task task) {
    String by = plan.by().isEmpty() ? null : String.join(", ", plan.by());
    double[] times = plan.times();
    double level = plan.level();
    Warnings warnings = task.warnings();
    Workers workers = task.workers();
    List<String> columns =
        Stream.concat(plan.by().stream(), plan.roles().strata().stream()).distinct().toList();
    task.report(0, "Reading the outcome");
    Intake intake = Intake.of(table, plan.roles(), columns, name -> true, warnings);
    Sample whole =
        new SampleReader(intake.table(), intake.roles().withoutStrata(), columns, task)
            .read(OnMissing.Policy.DROP, false, Sample.Pieces.JOINED);
    StudyWarnings.check(whole, intake.roles(), columns, warnings);
    Sample sample = reaching(whole, plan.from());
    plan.by().forEach(name -> requireGroups(sample, name, plan));
    Combinations combined = Combinations.of(sample.table(), plan.by(), sample.rows());
    List<String> names = combined.names();
    int[] strata = Combinations.of(sample.table(), plan.roles().strata(), sample.rows()).codes();
    Require.that(
        names.size() <= MOST_GROUPS,
        Wording.column(
            String.valueOf(by),
            "has "
                + names.size()
                + " different values, and at most "
                + MOST_GROUPS
                + " curves can be drawn."));
    columns.forEach(column -> SimilarLevels.check(sample.table().column(column), warnings));
    List<String> causes = new ArrayList<>(List.of(String.join(", ", sample.events().values())));
    causes.addAll(sample.events().competing());
    Table.requireRoomFor(
        sample.rows().length
            * (20.0
                + 14 * causes.size()
                + (causes.size() == 1 ? 0 : names.size()) * (2 * causes.size() + 6)));
    RiskGroups split = new RiskGroups(sample.outcome(), combined.codes(), names.size());
    warnOfLimits(sample, split, names, warnings);
    task.report(0.2, "Estimating the curves");
    List<GroupCurve> groups =
        workers.map(
            names.size(),
            g ->
                new GroupCurve(
                    names.get(g), sample, split.weights(g), causes.size(), level, workers));
    double horizon = Vectors.maxAbs(times.length > 0 ? times : sample.outcome().stop());
    warnOfShortFollowUp(times.length > 0 ? groups : List.of(), horizon, warnings);
    task.report(0.7, "Testing");
    List<Test> tests =
        names.size() == 1 || sample.outcome().hasIntervals()
            ? List.of()
            : tests(sample, split, strata, causes, warnings, workers);
    return new GroupCurves(
        intake.roles(),
        by,
        levelsOf(combined),
        plan.by(),
        sample,
        causes,
        groups,
        tests,
        GroupDifference.of(groups, split, strata, causes.size() > 1, tests, plan, horizon, workers),
        times,
        horizon,
        plan.from(),
        level);
  }

  private static void requireGroups(Sample sample, String column, CurvePlan plan) {
    int values = sample.levels(column).levels().size();
    Require.that(
        values <= MOST_NUMBERS
            || sample.table().column(column).type() == ColumnType.TEXT
            || plan.categorical().contains(column),
        Wording.column(column, "is a number with " + values + " different values.")
            .mendedBy(
                "Cut it into a few groups first or, if its values are labels, treat it as text.",
                Setting.CATEGORICAL));
  }

  private static void warnOfShortFollowUp(
      List<GroupCurve> groups, double horizon, Warnings warnings) {
    List<String> brief =
        groups.stream()
            .filter(group -> Double.isNaN(group.survival(horizon).value()))
            .map(GroupCurve::name)
            .toList();
    if (!brief.isEmpty()) {
      warnings.add(
          "Follow-up ends before time "
              + Cells.format(horizon)
              + (groups.get(0).name().isEmpty() ? "" : " in " + Wording.names(brief))
              + ". Later values are missing, and the restricted mean holds the curve at its last"
              + " value.");
    }
  }

  private static Sample reaching(Sample sample, double from) {
    Outcome outcome = sample.outcome();
    int[] kept = Vectors.where(outcome.rows(), i -> outcome.stop()[i] >= from);
    Require.that(
        Arrays.stream(kept).anyMatch(i -> outcome.event()[i]),
        "No event happens from time " + Cells.format(from) + " on.",
        "Start the curves earlier.",
        Setting.FROM);
    return kept.length == outcome.rows() ? sample : sample.select(kept, outcome.select(kept));
  }

  private static void warnOfLimits(
      Sample sample, RiskGroups split, List<String> names, Warnings warnings) {
    Outcome outcome = sample.outcome();
    if (outcome.hasIntervals()) {
      warnings.add(
          "These are Turnbull's curves. Limits and the log-rank test need exact times of events,"
              + " and are missing.",
          "For limits and tests, use the Parametric Survival Learner.");
      return;
    }
    Groups groups = Groups.of(split.groupOfRow());
    FewAtRisk.of(
            outcome.withEvents(Vectors.flags(outcome.rows(), i -> sample.cause()[i] > 0)),
            groups,
            names::get)
        .ifPresent(
            found ->
                warnings.grave(found.mendedBy("Start the curves at a later time.", Setting.FROM)));
    if (names.size() > 1) {
      TimeAtRisk time = new TimeAtRisk(outcome);
      double[] expected = groups.sums(time.overIntervals(Vectors.of(time.end.length, time::jump)));
      List<String> small =
          Arrays.stream(Vectors.where(expected.length, g -> expected[g] < FEWEST_EXPECTED))
              .mapToObj(names::get)
              .toList();
      if (!small.isEmpty()) {
        warnings.grave(
            "Fewer than "
                + FEWEST_EXPECTED
                + " events are expected in the group "
                + Wording.names(small)
                + ", so the p-value may be far too small.",
            "Merge it with another group, or leave it out.");
      }
    }
  }

  private static List<Test> tests(
      Sample sample,
      RiskGroups split,
      int[] strata,
      List<String> causes,
      Warnings warnings,
      Workers workers) {
    if (causes.size() == 1) {
      Evaluation.LogRank test = split.logRank(strata, workers);
      return List.of(
          new Test(
              causes.get(0), new ChiSquare("log-rank", test.statistic(), test.degreesOfFreedom())));
    }
    if (sample.outcome().study().needsRobustErrors()) {
      warnings.add(
          "Gray's test does not allow for sampling weights or clusters. Fit Fine and Gray's model,"
              + " whose errors do.");
      return List.of();
    }
    double[] times = Arrays.stream(sample.outcome().stop()).distinct().toArray();
    List<EventCounts> counts =
        workers.map(
            split.count(),
            g ->
                EventCounts.of(
                    sample.outcome(),
                    i -> sample.cause()[i],
                    causes.size(),
                    split.weights(g),
                    times));
    return workers.map(
        causes.size(), c -> new Test(causes.get(c), GrayTest.of(counts, c + 1, workers)));
  }

  private static Map<String, List<String>> levelsOf(Combinations groups) {
    Map<String, List<String>> levels = new HashMap<>();
    List<String> names = groups.names();
    for (int g = 0; g < names.size(); g++) {
      levels.put(names.get(g), groups.values().get(g));
    }
    return levels;
  }
}
