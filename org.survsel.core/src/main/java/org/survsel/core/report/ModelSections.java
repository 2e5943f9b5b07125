package org.survsel.core.report;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Dating;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.sample.Headcount;

/** The parts of a report that every learner has. */
final class ModelSections {

  private static final int MAX_TABLE_TERMS = 100;

  private ModelSections() {}

  static List<Report.Fact> facts(FittedModel model, Report.Fact... more) {
    return facts(model.statistics(), more);
  }

  static List<Report.Fact> facts(FitStatistics statistics, Report.Fact... more) {
    return Stream.of(
            counts(statistics.headcount(), statistics.rows(), statistics.rowsDropped()),
            Stream.of(
                    new Report.Fact(
                        "Concordance on the training rows",
                        Digits.fixed(statistics.concordance(), 3)))
                .filter(fact -> !Double.isNaN(statistics.concordance())),
            Stream.of(more))
        .flatMap(facts -> facts)
        .toList();
  }

  static Stream<Report.Fact> counts(Headcount headcount, int rows, int rowsDropped) {
    return Stream.of(
            new Report.Fact("Subjects", Long.toString(headcount.subjects())),
            new Report.Fact("Rows used", Integer.toString(rows)),
            new Report.Fact("Events", Long.toString(headcount.events())),
            new Report.Fact("Rows dropped", Integer.toString(rowsDropped)))
        .skip(headcount.subjects() == rows ? 1 : 0);
  }

  /**
   * What a section says that shows only some of its items; else empty. {@code table} has them all,
   * if one does.
   */
  static String cut(int shown, int all, String items, String table) {
    return shown >= all
        ? ""
        : " Only "
            + shown
            + " of the "
            + all
            + " "
            + items
            + " are shown"
            + (table.isEmpty() ? "." : "; the table " + table + " has all.");
  }

  /** Names the standard errors if they are robust. */
  static String errors(FittedModel model) {
    VarianceKind variance = model.provenance().variance();
    return variance == VarianceKind.ROBUST || variance == VarianceKind.CLUSTER_ROBUST
        ? "Standard errors are " + Wording.word(variance) + ". "
        : "";
  }

  static String subtitle(FittedModel model, EventCoding events) {
    Roles roles = model.roles();
    String weightKind =
        roles.weightKind() == WeightKind.SAMPLING ? ", as sampling weights" : ", as counts";
    TieMethod ties = model.provenance().ties();
    return outcome(roles, events)
        + (roles.strata().isEmpty() ? "" : " Strata: " + Wording.list(roles.strata()) + ".")
        + (roles.id() == null ? "" : " Subjects: " + roles.id() + ".")
        + (roles.cluster() == null ? "" : " Clusters: " + roles.cluster() + ".")
        + (roles.weights() == null ? "" : " Weights: " + roles.weights() + weightKind + ".")
        + (roles.offset() == null ? "" : " Offset: " + roles.offset() + ".")
        + (ties == null ? "" : " Ties: " + (ties == TieMethod.EFRON ? "Efron." : "Breslow."))
        + imputed(model.imputation())
        + references(model);
  }

  private static String imputed(@Nullable Imputation imputation) {
    return imputation == null || imputation.count() == 1
        ? ""
        : " Missing covariates: " + imputation.count() + " imputations.";
  }

  /** Rows with an upper time have no event column to describe. */
  static String outcome(Roles roles, EventCoding events) {
    return roles.recording().upperTime() == null
        ? time(roles) + events.description()
        : time(roles).strip();
  }

  static String time(Roles roles) {
    Dating dating = roles.recording().dating();
    String contact = roles.recording().censorTime();
    String end = dating == null ? null : dating.studyEnd();
    return "Time: "
        + (roles.start() == null ? "" : roles.start() + " to ")
        + roles.time()
        + (roles.recording().upperTime() == null
            ? ""
            : ", with the event by " + roles.recording().upperTime())
        + (contact == null ? "" : ", or " + contact + " if censored")
        + (end == null ? "" : ", or " + end + " if empty")
        + (dating == null
            ? (roles.recording().unit() == null ? "" : ", in " + roles.unit().orElseThrow())
            : ", in " + Wording.word(dating.unit()) + " since " + dating.origin())
        + ". ";
  }

  /** Of very many categories, only the selected ones are named. */
  private static String references(FittedModel model) {
    Formula formula = model.requireRecipe().formula();
    List<String> all = formula.referenceLevels(model.variables());
    return references(
        all.size() > MAX_TABLE_TERMS ? formula.referenceLevels(model.neededVariables()) : all);
  }

  static String references(List<String> levels) {
    return levels.isEmpty() ? "" : " Reference levels: " + String.join("; ", levels) + ".";
  }

  static Section tests(
      String title, String note, String subject, List<ChiSquare> tests, Labels labels) {
    return new Section.Grid(
        title,
        note,
        List.of(subject, "Chi-square", "df", "p"),
        tests.stream()
            .map(
                test ->
                    List.of(
                        labels.column(test.name()),
                        Digits.fixed(test.statistic(), 2),
                        Integer.toString(test.degreesOfFreedom()),
                        Digits.pValue(test.pValue())))
            .toList());
  }

  /** Clusters may be the patients themselves, whose rows then are no subjects. */
  static String subjects(Roles roles, Headcount headcount, int clusters) {
    return headcount.text()
        + (roles.cluster() == null
            ? ""
            : ", in " + Wording.count(clusters, "cluster") + " of " + roles.cluster());
  }
}
