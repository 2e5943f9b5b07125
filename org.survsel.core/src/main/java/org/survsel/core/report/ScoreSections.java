package org.survsel.core.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.CalibrationSummary;
import org.survsel.core.metrics.Comparison;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.Metric;
import org.survsel.core.metrics.Score;
import org.survsel.core.numeric.Vectors;

/** What the pages of the Scorer and the Validator share. */
public final class ScoreSections {
  private static final String GUIDE =
      "Concordance and AUC run from 0.5, no better than chance, to 1. A Brier score is a mean"
          + " squared error; scaled, it is the share of the error without covariates that the model"
          + " removes. Observed over expected and the slope should be 1, and a slope below 1 says"
          + " that predictions are too extreme.";

  static final String OTHER = "the other model";

  private static final int MAX_PLOTS = 6;
  private static final int MOST_TIMES_NAMED = 3;

  private ScoreSections() {}

  static String guide(List<Score> scores) {
    if (scores.size() == 1 && scores.get(0).metric() == Metric.HARRELL_C) {
      return "Concordance runs from 0.5, no better than chance, to 1.";
    }
    return scores.get(0).metric() == Metric.LOG_LIKELIHOOD
        ? "The log likelihood is a mean over the subjects. Of two models on the same rows, the"
            + " higher is better."
        : GUIDE;
  }

  static String value(double value) {
    return Digits.fixed(value, 3);
  }

  /** With the decimals that a score's interval earns, and at least two. */
  static String value(double value, Score of) {
    double width = of.upper() - of.lower();
    return width > 0 ? Digits.earned(value, Math.max(width, 1e-3), 2) : value(value);
  }

  static String value(Score score) {
    return value(score.value(), score);
  }

  /** How well a model ranks, as a sentence that begins with {@code start}. */
  static String ranking(String start, List<Score> scores) {
    Score first = scores.get(0);
    if (Double.isNaN(first.value())) {
      return "No two subjects could be compared, so the model's ranking is unknown.";
    }
    return first.metric() == Metric.LOG_LIKELIHOOD
        ? start + " has a mean log likelihood of " + withLimits(first) + "."
        : start
            + " puts "
            + Digits.share(first.value())
            + " of the pairs of subjects in the right order"
            + (Double.isNaN(first.lower())
                ? ""
                : " (95% interval "
                    + Digits.share(first.lower())
                    + " to "
                    + Digits.share(first.upper())
                    + ")")
            + ", where chance gives 50%.";
  }

  /** Whether its risks can be taken at their word, at every time that tells. */
  static String calibration(List<Score> scores, Roles roles) {
    Map<Double, List<String>> faults = new TreeMap<>();
    for (Score score : scores) {
      boolean level = score.metric() == Metric.OBSERVED_EXPECTED;
      if ((level || score.metric() == Metric.CALIBRATION_SLOPE) && Double.isFinite(score.lower())) {
        List<String> atTime = faults.computeIfAbsent(score.time(), time -> new ArrayList<>());
        if (score.lower() > 1 || score.upper() < 1) {
          atTime.add(
              level
                  ? (score.value() > 1 ? "too low" : "too high")
                      + " on average (observed over expected "
                      + value(score)
                      + ")"
                  : (score.value() > 1 ? "too much alike" : "too extreme")
                      + " (calibration slope "
                      + value(score)
                      + ")");
        }
      }
    }
    if (faults.isEmpty()) {
      return "Its calibration could not be computed on these rows.";
    }
    List<String> clauses = new ArrayList<>();
    List<String> sound = new ArrayList<>();
    faults.forEach(
        (time, found) ->
            (found.isEmpty() ? sound : clauses)
                .add(
                    roles.within(time)
                        + (found.isEmpty() ? "" : " are " + String.join(" and ", found))));
    if (clauses.size() > MOST_TIMES_NAMED) {
      int more = clauses.size() - MOST_TIMES_NAMED;
      clauses.subList(MOST_TIMES_NAMED, clauses.size()).clear();
      clauses.add("at " + Wording.count(more, "further time") + " depart too");
    }
    if (!sound.isEmpty()) {
      clauses.add(
          Wording.series(sound, MOST_TIMES_NAMED) + " show no clear departure from what happened");
    }
    return "Its risks " + String.join("; those ", clauses) + ".";
  }

  /**
   * Which scores clearly tell two models apart, as a sentence that follows another; empty without
   * another model.
   */
  static String verdict(List<Comparison> all, String other) {
    Map<Boolean, Set<String>> byDirection =
        Map.of(true, new LinkedHashSet<>(), false, new LinkedHashSet<>());
    for (Comparison each : all) {
      if (Double.isNaN(each.threshold()) && each.contrast().pValue() < Digits.SIGNIFICANT) {
        Metric metric = Metric.valueOf(each.metric().toUpperCase(Locale.ROOT));
        Objects.requireNonNull(byDirection.get((each.difference() > 0) != (metric == Metric.BRIER)))
            .add(metric.label());
      }
    }
    List<String> parts = new ArrayList<>();
    for (boolean better : List.of(true, false)) {
      List<String> names = List.copyOf(Objects.requireNonNull(byDirection.get(better)));
      if (!names.isEmpty()) {
        parts.add((better ? "better" : "worse") + " in " + Wording.series(names, names.size()));
      }
    }
    if (all.isEmpty()) {
      return "";
    }
    return parts.isEmpty()
        ? " Chance could explain how its scores differ from those of " + other + "."
        : " Against " + other + " it is " + String.join(", and ", parts) + ".";
  }

  static String withLimits(Score score) {
    return value(score) + (Double.isNaN(score.lower()) ? "" : " (" + limits(score) + ")");
  }

  /** The cells of a score, from its name in a table and its time, value and limits. */
  public static List<String> validated(String key, double... figures) {
    return List.of(
        Stream.of(Metric.values())
            .filter(metric -> metric.key().equals(key))
            .map(Metric::label)
            .findFirst()
            .orElse(key),
        Digits.number(figures[0]),
        value(figures[1]),
        Double.isNaN(figures[2]) ? "" : value(figures[2]) + " to " + value(figures[3]));
  }

  static String limits(Score score) {
    return Double.isNaN(score.lower())
        ? ""
        : value(score.lower(), score) + " to " + value(score.upper(), score);
  }

  /** A row for each subgroup, with its main scores at the last time that has them. */
  static Section subgroups(
      String title, String column, Labels labels, List<Evaluation.Part> parts) {
    double time = parts.get(0).scores().get(parts.get(0).scores().size() - 1).time();
    boolean timeless = parts.get(0).scores().size() == 1;
    List<Metric> metrics =
        timeless
            ? List.of(parts.get(0).scores().get(0).metric())
            : List.of(Metric.HARRELL_C, Metric.OBSERVED_EXPECTED, Metric.CALIBRATION_SLOPE);
    List<List<String>> rows = new ArrayList<>();
    for (Evaluation.Part part : parts) {
      Stream<String> cells =
          part.scores().stream()
              .filter(score -> metrics.contains(score.metric()) && !(score.time() < time))
              .map(ScoreSections::withLimits);
      rows.add(
          Stream.concat(
                  Stream.of(
                      labels.level(column, part.name()),
                      "" + part.headcount().subjects(),
                      "" + part.headcount().events()),
                  cells)
              .toList());
    }
    return new Section.Grid(
        title,
        timeless
            ? "With 95% intervals."
            : "With 95% intervals; calibration at time "
                + Digits.number(time)
                + ". The table has every score.",
        Stream.concat(
                Stream.of(labels.column(column), "Subjects", "Events"),
                metrics.stream().map(Metric::label))
            .toList(),
        rows);
  }

  /** {@code source} says which predictions these are. */
  static List<Section> of(CalibrationSummary agreement, Roles roles, String source) {
    List<Section> sections = new ArrayList<>();
    List<Chart> calibration =
        byTime(
                agreement.groups().stream()
                    .filter(group -> !Double.isNaN(group.observed()))
                    .toList(),
                CalibrationSummary.Group::time)
            .map(groups -> calibration(groups, agreement, roles))
            .toList();
    if (!calibration.isEmpty()) {
      sections.add(
          new Section.Charts(
              "Calibration",
              source
                  + "Each dot is a group of rows with similar predictions, with the 95% interval of"
                  + " its observed risk. The line is a smooth fit with its 95% band, and the bars"
                  + " show where the predicted risks lie. Good predictions lie on the diagonal."
                  + ModelSections.cut(
                      calibration.size(),
                      (int)
                          agreement.groups().stream()
                              .filter(group -> !Double.isNaN(group.observed()))
                              .map(CalibrationSummary.Group::time)
                              .distinct()
                              .count(),
                      "times",
                      "calibration"),
              calibration));
    }
    List<Chart> decisions =
        byTime(agreement.netBenefit(), CalibrationSummary.NetBenefit::time)
            .map(rows -> decisionCurve(rows, roles))
            .toList();
    if (!decisions.isEmpty()) {
      sections.add(
          new Section.Charts(
              "Decision curves",
              source
                  + "The net benefit of acting on everyone whose risk exceeds the threshold. The"
                  + " model is of use where it lies above both acting on all and acting on none,"
                  + " which is 0."
                  + ModelSections.cut(
                      decisions.size(),
                      (int)
                          agreement.netBenefit().stream()
                              .map(CalibrationSummary.NetBenefit::time)
                              .distinct()
                              .count(),
                      "times",
                      "net_benefit"),
              decisions));
    }
    return sections;
  }

  private static <R> Stream<List<R>> byTime(List<R> rows, Function<R, Double> time) {
    return rows.stream()
        .collect(Collectors.groupingBy(time, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .limit(MAX_PLOTS);
  }

  private static <R> double[] risks(List<R> rows, ToDoubleFunction<R> survival) {
    return rows.stream().mapToDouble(row -> 1 - survival.applyAsDouble(row)).toArray();
  }

  private static Chart calibration(
      List<CalibrationSummary.Group> groups, CalibrationSummary agreement, Roles roles) {
    double time = groups.get(0).time();
    List<CalibrationSummary.Point> smooth =
        agreement.smooth().stream().filter(point -> point.time() == time).toList();
    CalibrationSummary.Spread spread =
        agreement.spreads().stream().filter(each -> each.time() == time).findFirst().orElseThrow();
    double[] predicted = risks(groups, CalibrationSummary.Group::predicted);
    double[] line = risks(smooth, CalibrationSummary.Point::predicted);
    double[] diagonal = {0, Math.max(Vectors.maxAbs(predicted), Vectors.maxAbs(spread.risks()))};
    return new Chart(
        "Risk " + roles.within(groups.get(0).time()),
        new Chart.Axis("Predicted risk", Chart.Scale.SQUARE),
        new Chart.Axis("Observed risk", Chart.Scale.SQUARE),
        List.of(
            Chart.Series.of(
                "",
                Chart.Style.SPIKES,
                spread.risks(),
                Vectors.scaled(spread.weights(), 1 / Vectors.maxAbs(spread.weights()))),
            Chart.Series.of("", Chart.Style.REFERENCE, diagonal, diagonal),
            new Chart.Series(
                "",
                Chart.Style.LINE,
                line,
                risks(smooth, CalibrationSummary.Point::observed),
                risks(smooth, CalibrationSummary.Point::upper),
                risks(smooth, CalibrationSummary.Point::lower)),
            new Chart.Series(
                "",
                Chart.Style.DOTS,
                predicted,
                risks(groups, CalibrationSummary.Group::observed),
                risks(groups, CalibrationSummary.Group::upper),
                risks(groups, CalibrationSummary.Group::lower))),
        Double.NaN);
  }

  /** Far below 0 a curve only says "do not", so it is cut there. */
  private static Chart decisionCurve(List<CalibrationSummary.NetBenefit> rows, Roles roles) {
    double[] thresholds =
        rows.stream().mapToDouble(CalibrationSummary.NetBenefit::threshold).toArray();
    double floor =
        -0.2
            * rows.stream()
                .mapToDouble(row -> Math.max(row.model(), row.treatAll()))
                .max()
                .orElse(0);
    Function<ToDoubleFunction<CalibrationSummary.NetBenefit>, double[]> shown =
        part ->
            rows.stream()
                .mapToDouble(part)
                .map(value -> value < floor ? Double.NaN : value)
                .toArray();
    Chart.Style style = rows.size() == 1 ? Chart.Style.DOTS : Chart.Style.LINE;
    return new Chart(
        "Risk " + roles.within(rows.get(0).time()),
        new Chart.Axis("Threshold risk", Chart.Scale.FROM_ZERO),
        new Chart.Axis("Net benefit", Chart.Scale.FROM_ZERO),
        List.of(
            Chart.Series.of(
                "",
                Chart.Style.REFERENCE,
                new double[] {0, thresholds[thresholds.length - 1]},
                new double[2]),
            Chart.Series.of(
                "Model", style, thresholds, shown.apply(CalibrationSummary.NetBenefit::model)),
            Chart.Series.of(
                "Act on all",
                style,
                thresholds,
                shown.apply(CalibrationSummary.NetBenefit::treatAll))),
        Double.NaN);
  }

  /** Of the net benefit, the table has every threshold and the page a few. */
  static Section comparison(List<Comparison> all, String other, String note) {
    long thresholds =
        all.stream().mapToDouble(Comparison::threshold).filter(Double::isFinite).distinct().count();
    return new Section.Grid(
        "Against " + other,
        "This model's score less the other's, on the same rows. A lower Brier score is better;"
            + " otherwise higher is."
            + note
            + (thresholds > 5
                ? " Of the net benefit, the table comparison has every threshold."
                : ""),
        List.of("Score", "Time", "Difference (95% interval)", "p"),
        all.stream()
            .filter(
                each ->
                    !Double.isNaN(each.difference())
                        && (Double.isNaN(each.threshold())
                            || thresholds <= 5
                            || List.of(0.1, 0.2, 0.5).contains(each.threshold())))
            .map(
                each ->
                    List.of(
                        Double.isNaN(each.threshold())
                            ? Metric.valueOf(each.metric().toUpperCase(Locale.ROOT)).label()
                            : "Net benefit at " + Digits.percent(each.threshold()),
                        Digits.number(each.time()),
                        JournalText.interval(each.contrast(), 1),
                        Digits.pValue(each.contrast().pValue())))
            .toList());
  }
}
