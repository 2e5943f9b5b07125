package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Labels;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.Requirement;
import org.survsel.core.model.Drift;

/** The page of the Survival Scorer. */
public final class ScoreReport {

  private ScoreReport() {}

  /**
   * {@code by} is the column of the subgroups, if there are any. {@code column} is scored in place
   * of a model, and {@code rival} compared in place of one.
   */
  public static Report of(
      Evaluation evaluation,
      @Nullable String by,
      List<Requirement.Verdict> verdicts,
      @Nullable String column,
      @Nullable String rival) {
    String other = rival == null ? ScoreSections.OTHER : "the column " + rival;
    Evaluation.Part all = evaluation.overall();
    Labels labels = evaluation.roles().labels();
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section.Grid(
            "Scores",
            ScoreSections.guide(all.scores()),
            List.of("Score", "Time", "Value", "95% interval"),
            all.scores().stream()
                .filter(score -> !Double.isNaN(score.value()))
                .map(
                    score ->
                        List.of(
                            score.metric().label(),
                            Digits.number(score.time()),
                            ScoreSections.value(score),
                            ScoreSections.limits(score)))
                .toList()));
    if (!verdicts.isEmpty()) {
      sections.add(
          new GridColumns<Requirement.Verdict>()
              .with("Requirement", each -> each.requirement().text())
              .with("Score", each -> Digits.number(each.value()))
              .with("Met", each -> each.met() ? "yes" : "no")
              .grid(
                  "Requirements",
                  "Of several times, the least favourable score counts.",
                  verdicts));
    }
    if (!evaluation.comparison().isEmpty()) {
      sections.add(ScoreSections.comparison(evaluation.comparison(), other, ""));
    }
    if (by != null && evaluation.parts().size() > 1) {
      sections.add(
          ScoreSections.subgroups(
              "Subgroups", by, labels, evaluation.parts().subList(1, evaluation.parts().size())));
    }
    sections.addAll(ScoreSections.of(evaluation.agreement(), evaluation.roles(), ""));
    if (!evaluation.groups().isEmpty()) {
      sections.add(riskGroups(evaluation, evaluation.roles().timeLabel()));
    }
    Drift drift = evaluation.drift();
    Stream.ofNullable(drift).map(each -> DriftSection.of(each, labels)).forEach(sections::add);
    String rows = evaluation.training() ? "the training rows" : "these rows";
    return new Report(
        "Survival scores",
        List.of(
            (column == null ? "The model" : "The column " + column)
                + " was scored on "
                + all.headcount().text()
                + (evaluation.training() ? ", which it was fitted on." : ".")
                + gate(verdicts)
                + (drift == null
                    ? ""
                    : DriftSection.difference(drift, labels)
                        .map(text -> " " + text + ".")
                        .orElse("")),
            ScoreSections.ranking("It", all.scores())
                + ScoreSections.verdict(evaluation.comparison(), other),
            column != null && all.scores().size() == 1
                ? "A score that only ranks has no calibration; for that, give risks and their time."
                : ScoreSections.calibration(all.scores(), evaluation.roles())),
        ModelSections.outcome(evaluation.roles(), evaluation.eventCoding()),
        Stream.concat(
                ModelSections.counts(all.headcount(), evaluation.rows(), evaluation.rowsDropped()),
                Stream.of(
                    new Report.Fact(
                        all.scores().get(0).metric().label() + " on " + rows,
                        ScoreSections.value(all.scores().get(0)))))
            .toList(),
        sections);
  }

  private static String gate(List<Requirement.Verdict> verdicts) {
    List<String> failed =
        verdicts.stream()
            .filter(each -> !each.met())
            .map(each -> each.requirement().text())
            .toList();
    if (!failed.isEmpty()) {
      return " It fails the gate, since it does not meet "
          + Wording.series(failed, failed.size())
          + ".";
    }
    List<String> met = verdicts.stream().map(each -> each.requirement().text()).toList();
    return met.isEmpty()
        ? ""
        : " It passes the gate, since it meets " + Wording.series(met, met.size()) + ".";
  }

  private static Section riskGroups(Evaluation evaluation, String timeColumn) {
    Evaluation.LogRank test = evaluation.logRank();
    String verdict =
        Double.isNaN(test.statistic())
            ? ""
            : " Log-rank test: chi-square "
                + Digits.fixed(test.statistic(), 2)
                + " on "
                + test.degreesOfFreedom()
                + " df, "
                + Digits.pStatement(test.pValue())
                + ".";
    List<Evaluation.Group> groups = evaluation.groups();
    return SurvivalCharts.withNumbersAtRisk(
        "Survival by risk group",
        (evaluation.roles().recording().competes()
                ? "One less the Aalen-Johansen risk"
                : "Kaplan-Meier curves")
            + "; group 1 has the lowest predicted risk."
            + verdict,
        timeColumn,
        groups.stream().map(group -> "Group " + group.group()).toList(),
        groups.stream().map(Evaluation.Group::outcome).toList(),
        groups.stream().map(Evaluation.Group::curve).toList());
  }
}
