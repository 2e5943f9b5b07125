package org.survsel.core.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Dating;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.table.Cells;

/** The parts of a report that every learner has. */
final class ModelSections {
  private static final int MAX_FOREST_TERMS = 40;
  private static final int MAX_TABLE_TERMS = 100;

  private ModelSections() {}

  static List<Report.Fact> facts(FittedModel model, Report.Fact... more) {
    return facts(model.statistics(), more);
  }

  static List<Report.Fact> facts(FitStatistics statistics, Report.Fact... more) {
    return Stream.of(
            counts(
                statistics.n(), statistics.rows(), statistics.events(), statistics.rowsDropped()),
            Stream.of(
                    new Report.Fact(
                        "Concordance on the training rows",
                        Figures.fixed(statistics.concordance(), 3)))
                .filter(fact -> !Double.isNaN(statistics.concordance())),
            Stream.of(more))
        .flatMap(facts -> facts)
        .toList();
  }

  static Stream<Report.Fact> counts(int subjects, int rows, int events, int rowsDropped) {
    return Stream.of(
            new Report.Fact("Subjects", Integer.toString(subjects)),
            new Report.Fact("Rows used", Integer.toString(rows)),
            new Report.Fact("Events", Integer.toString(events)),
            new Report.Fact("Rows dropped", Integer.toString(rowsDropped)))
        .skip(subjects == rows ? 1 : 0);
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
            ? (roles.recording().unit() == null ? "" : ", in " + roles.timeLabel())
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

  static Section forest(FittedModel model, String caveat) {
    Predicate<String> ofShape = ofShapes(model);
    List<Coefficient> selected =
        model.selected().stream().filter(each -> !ofShape.test(each.term().name())).toList();
    boolean ratios = model.hazard().multiplicative();
    return forest(
        model,
        strongest(selected, MAX_FOREST_TERMS).stream()
            .map(
                each ->
                    line(each.term().name(), each.estimate(), each.lower(), each.upper(), ratios))
            .toList(),
        caveat + shortened(selected.size(), MAX_FOREST_TERMS));
  }

  /**
   * Whether a name is that of a column with a shape, or of one of its terms. Readers get the
   * column's own line and picture instead.
   */
  static Predicate<String> ofShapes(FittedModel model) {
    Set<String> columns = model.shapedColumns();
    return Stream.concat(
                columns.stream(),
                model.coefficients().stream()
                    .map(Coefficient::term)
                    .filter(term -> columns.contains(term.effect()))
                    .map(Term::name))
            .collect(Collectors.toSet())
        ::contains;
  }

  static Section.Effect line(
      String term, double estimate, double lower, double upper, boolean ratio) {
    String limits = Double.isNaN(lower) ? "" : " (" + interval(lower, upper, ratio) + ")";
    return new Section.Effect(
        term, estimate, lower, upper, effect(estimate, lower, upper, ratio) + limits);
  }

  /**
   * A number's effect from its lower to its upper quartile. A flag's, and any other, stays as it
   * is.
   */
  private static Section.Effect typical(Section.Effect effect, FittedModel model) {
    return model.coefficients().stream()
        .map(Coefficient::term)
        .filter(term -> term.parts().size() == 1 && term.name().equals(effect.term()))
        .findFirst()
        .flatMap(term -> model.spread(term.effect()))
        .filter(
            spread ->
                spread.upperQuartile() > spread.lowerQuartile() && spread.max() - spread.min() != 1)
        .map(
            spread -> {
              double width = spread.upperQuartile() - spread.lowerQuartile();
              return line(
                  effect.term()
                      + ": "
                      + Cells.format(spread.lowerQuartile())
                      + " to "
                      + Cells.format(spread.upperQuartile()),
                  width * effect.estimate(),
                  width * effect.lower(),
                  width * effect.upper(),
                  model.hazard().multiplicative());
            })
        .orElse(effect);
  }

  static Section forest(FittedModel model, List<Section.Effect> effects, String caveat) {
    boolean ratios = model.hazard().multiplicative();
    String note =
        (ratios
                ? "Above 1 the event comes "
                    + (model.hazard().accelerates()
                        ? "later, below 1 sooner"
                        : "sooner, below 1 later")
                    + ". A ratio"
                : "Extra events per row and unit of " + model.roles().time() + ". A difference")
            + " is over the interquartile range where its label gives one; else per unit, or"
            + " against the reference level. Lines are "
            + Figures.percent(model.provenance().level())
            + " confidence intervals. "
            + caveat;
    return new Section.Forest(
        model.hazard().measure() + "s",
        effects.isEmpty() ? "The model has no linear terms." : note.strip(),
        effects,
        effects.stream().map(effect -> typical(effect, model)).toList(),
        ratios,
        model.hazard().measure());
  }

  /** The selected terms without any inference, for estimates whose own would mislead. */
  static Section estimates(FittedModel model, String note) {
    boolean ratios = model.hazard().multiplicative();
    List<Coefficient> selected = model.selected();
    boolean notes = selected.stream().anyMatch(each -> !each.note().isEmpty());
    UnaryOperator<List<String>> applicable =
        cells ->
            IntStream.range(0, notes ? 4 : 3)
                .filter(c -> ratios || c != 2)
                .mapToObj(cells::get)
                .toList();
    return new Section.Grid(
        "The model that predicts",
        (note + shortened(selected.size(), MAX_TABLE_TERMS)).strip(),
        applicable.apply(
            List.of(
                "Term", ratios ? "Estimate" : "Risk difference", model.hazard().measure(), "Note")),
        strongest(selected, MAX_TABLE_TERMS).stream()
            .map(
                each ->
                    List.of(
                        each.term().name(),
                        Figures.number(each.estimate()),
                        Figures.ratio(each.estimate()),
                        each.note()))
            .map(applicable)
            .toList());
  }

  /** Empty unless values were imputed. */
  static List<Section> imputation(FittedModel model) {
    Imputation imputation = model.imputation();
    if (imputation == null || imputation.count() == 1) {
      return List.of();
    }
    double[] fractions = imputation.missingInformation();
    List<List<String>> rows =
        Arrays.stream(Vectors.where(fractions.length, j -> !Double.isNaN(fractions[j])))
            .limit(MAX_TABLE_TERMS)
            .mapToObj(
                j ->
                    List.of(
                        model.coefficients().get(j).term().name(),
                        Figures.fixed(100 * fractions[j], 0) + "%"))
            .toList();
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Section.Grid(
                "What the missing values cost",
                "The share of each estimate's variance that is due to them. Above about 30%, use"
                    + " more imputations.",
                List.of("Term", "Missing information"),
                rows));
  }

  static Section table(FittedModel model, List<Coefficient> coefficients, String note) {
    List<Coefficient> shown = strongest(coefficients, MAX_TABLE_TERMS);
    boolean ratios = model.hazard().multiplicative();
    boolean notes = shown.stream().anyMatch(each -> !each.note().isEmpty());
    UnaryOperator<List<String>> applicable =
        cells ->
            IntStream.range(0, notes ? 7 : 6)
                .filter(c -> ratios || c != 3)
                .mapToObj(cells::get)
                .toList();
    return new Section.Grid(
        "Coefficients",
        (note + shortened(coefficients.size(), MAX_TABLE_TERMS)).strip(),
        applicable.apply(
            List.of(
                "Term",
                ratios ? "Estimate" : "Risk difference",
                "Std. error",
                model.hazard().measure(),
                Figures.percent(model.provenance().level()) + " interval",
                "p",
                "Note")),
        shown.stream()
            .map(
                each ->
                    List.of(
                        each.term().name(),
                        Figures.number(each.estimate()),
                        Figures.number(each.stdError()),
                        Figures.ratio(each.estimate(), each.lower(), each.upper()),
                        interval(each.lower(), each.upper(), ratios),
                        Figures.pValue(each.pValue()),
                        each.note()))
            .map(applicable)
            .toList());
  }

  static String effect(double coefficient, double lower, double upper, boolean ratio) {
    return ratio ? Figures.ratio(coefficient, lower, upper) : Figures.number(coefficient);
  }

  static String interval(double lower, double upper, boolean ratio) {
    return Double.isNaN(lower)
        ? ""
        : effect(lower, lower, upper, ratio) + " to " + effect(upper, lower, upper, ratio);
  }

  private static String shortened(int count, int limit) {
    return count > limit
        ? " Of "
            + count
            + " terms, "
            + limit
            + " are shown, by smallest p-value where there is one; the coefficients table has all."
        : "";
  }

  private static List<Coefficient> strongest(List<Coefficient> coefficients, int limit) {
    return IntStream.range(0, coefficients.size())
        .boxed()
        .sorted(Comparator.comparingDouble(j -> coefficients.get(j).pValue()))
        .limit(limit)
        .sorted()
        .map(coefficients::get)
        .toList();
  }

  static Section tests(String title, String note, String subject, List<ChiSquare> tests) {
    return new Section.Grid(
        title,
        note,
        List.of(subject, "Chi-square", "df", "p"),
        tests.stream()
            .map(
                test ->
                    List.of(
                        test.name(),
                        Figures.fixed(test.statistic(), 2),
                        Integer.toString(test.degreesOfFreedom()),
                        Figures.pValue(test.pValue())))
            .toList());
  }
}
