package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.Selection;
import org.survsel.core.penalty.Solution;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.selection.PathFit;

/** The page of the Penalized Path. */
public final class PathReport {
  private static final int NAMED_PATHS = 10;
  private static final int MAX_PATHS = 50;
  private static final int MAX_FREQUENCIES = 30;

  private PathReport() {}

  public static LearnerPage of(PathFit fit) {
    return of(fit, "Penalized Cox regression", List.of(), List.of());
  }

  /**
   * The page of a learner that selects, with its own figures and, after the terms, its own
   * sections.
   */
  static LearnerPage of(
      PathFit fit, String title, List<Report.Fact> ownFacts, List<Section> ownSections) {
    FittedModel model = fit.model();
    Provenance.Tuned tuned = model.provenance().tuning();
    List<Section> sections = new ArrayList<>();
    List<Report.Fact> facts = new ArrayList<>(ownFacts);
    sections.addAll(ownSections);
    if (tuned != null) {
      facts.addAll(facts(fit, tuned));
      sections.addAll(TrainingGroups.of(model, fit.sample()));
    }
    if (fit.points().size() > 1) {
      Selection selection = fit.selection();
      Chart.Axis axis = new Chart.Axis("Lambda", Chart.Scale.LOG_FALLING);
      double[] x = selection.path().lambdas();
      if (!Double.isNaN(selection.solution().fraction())) {
        axis = new Chart.Axis("Fraction s", Chart.Scale.PROBABILITY);
        x = selection.path().solutions().stream().mapToDouble(Solution::fraction).toArray();
      } else if (tuned != null && tuned.penalty() == PenaltyKind.SUBSET) {
        axis = new Chart.Axis("Terms in the model", Chart.Scale.FROM_ZERO);
        x = fit.points().stream().mapToDouble(point -> point.terms().length).toArray();
      }
      sections.add(paths(fit, axis, x));
      sections.add(tuning(selection, axis, x));
    }
    if (Arrays.stream(fit.frequencies()).anyMatch(Double::isFinite)) {
      sections.add(frequencies(fit));
    }
    return new LearnerPage(
        title,
        ModelSections.subtitle(model, fit.sample().events()),
        ModelSections.facts(model, facts.toArray(Report.Fact[]::new)),
        sections);
  }

  private static List<Report.Fact> facts(PathFit fit, Provenance.Tuned tuned) {
    List<String> varying = fit.model().requireRecipe().varyingColumns();
    long kept =
        fit.model().neededVariables().stream()
            .filter(each -> !varying.contains(each.column()))
            .count();
    int columns = fit.model().variables().size() - varying.size();
    String penalty =
        tuned.name().length() <= 4 ? tuned.name().toUpperCase(Locale.ROOT) : tuned.name();
    return List.of(
        new Report.Fact("Columns selected", kept + " of " + columns),
        new Report.Fact(
            "Penalty",
            penalty
                + (fit.points().size() > 1
                    ? ", " + Wording.word(tuned.rule()).toUpperCase(Locale.ROOT)
                    : "")),
        tuned.penalty() == PenaltyKind.SUBSET
            ? new Report.Fact("Sizes compared", Integer.toString(fit.points().size()))
            : new Report.Fact("Lambda", Digits.number(tuned.lambda())));
  }

  private static Section paths(PathFit fit, Chart.Axis axis, double[] x) {
    List<Coefficient> coefficients = fit.model().coefficients();
    PathFit.Point chosen = fit.points().get(fit.selection().chosen());
    double[] atChosen = Vectors.scatter(chosen.standardized(), chosen.terms(), coefficients.size());
    double[] reach = new double[coefficients.size()];
    fit.points()
        .forEach(
            point ->
                Vectors.addScaled(
                    reach,
                    1,
                    Vectors.scatter(
                        Arrays.stream(point.standardized()).map(Math::abs).toArray(),
                        point.terms(),
                        reach.length)));
    List<Integer> shown =
        IntStream.range(0, reach.length)
            .filter(j -> reach[j] > 0)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(j -> -Math.abs(atChosen[j]))
                    .thenComparingDouble(j -> -reach[j]))
            .limit(MAX_PATHS)
            .toList();
    List<Chart.Series> series = new ArrayList<>();
    for (int term : shown) {
      double[] y =
          fit.points().stream()
              .mapToDouble(
                  point -> {
                    int position = Arrays.binarySearch(point.terms(), term);
                    return position < 0 ? 0 : point.standardized()[position];
                  })
              .toArray();
      boolean named = atChosen[term] != 0 && series.size() < NAMED_PATHS;
      series.add(
          Chart.Series.of(
              fit.model().labels().term(coefficients.get(term).term()),
              named ? Chart.Style.LINE : Chart.Style.FAINT_LINE,
              x,
              y));
    }
    return new Section.Charts(
        "Coefficient paths",
        "From left to right the selection lets more terms in. The largest selected terms are in"
            + " colour."
            + (shown.size() == MAX_PATHS ? " At most " + MAX_PATHS + " paths are drawn." : ""),
        series.isEmpty()
            ? List.of()
            : List.of(
                new Chart(
                    "",
                    axis,
                    new Chart.Axis(
                        fit.model().scale().multiplicative()
                            ? "Log " + fit.model().scale().noun() + " per standard deviation"
                            : "Rate difference per SD, over the mean hazard",
                        Chart.Scale.LINEAR),
                    series,
                    x[fit.selection().chosen()])));
  }

  private static Section tuning(Selection selection, Chart.Axis axis, double[] x) {
    Criterion criterion = selection.criterion();
    double[] values = selection.values();
    Chart.Series curve =
        criterion.crossValidated()
            ? new Chart.Series(
                "",
                Chart.Style.LINE,
                x,
                values,
                Vectors.plus(values, -1, selection.standardErrors()),
                Vectors.plus(values, 1, selection.standardErrors()))
            : Chart.Series.of("", Chart.Style.LINE, x, values);
    String note =
        (criterion == Criterion.CV_1SE
                ? "The simplest model within one standard error of the lowest point is chosen."
                : "The lowest point is chosen.")
            + (criterion.crossValidated()
                ? " The band is one standard error across the folds."
                : "");
    return new Section.Charts(
        "Tuning",
        note,
        List.of(
            new Chart(
                "",
                axis,
                new Chart.Axis(
                    criterion.crossValidated()
                        ? "Cross-validated deviance per event"
                        : criterion.name(),
                    Chart.Scale.LINEAR),
                List.of(curve),
                x[selection.chosen()])));
  }

  private static Section frequencies(PathFit fit) {
    double[] frequencies = fit.frequencies();
    List<Coefficient> coefficients = fit.model().coefficients();
    return new Section.Grid(
        "How firm is the selection?",
        "The share of subsamples in which the whole procedure selected each term. At most "
            + MAX_FREQUENCIES
            + " terms are shown.",
        List.of("Term", "Selected in subsamples", "In the model"),
        Arrays.stream(IndexSort.order(Vectors.scaled(frequencies, -1)))
            .filter(j -> frequencies[j] > 0 || coefficients.get(j).selected())
            .limit(MAX_FREQUENCIES)
            .mapToObj(
                j ->
                    List.of(
                        fit.model().labels().term(coefficients.get(j).term()),
                        Digits.share(frequencies[j]),
                        coefficients.get(j).selected() ? "yes" : "no"))
            .toList());
  }
}
