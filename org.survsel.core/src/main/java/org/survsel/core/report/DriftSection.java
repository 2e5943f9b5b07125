package org.survsel.core.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.survsel.core.formula.Labels;
import org.survsel.core.model.Drift;

/** Whether new rows resemble a model's training rows. */
final class DriftSection {
  private static final String TITLE = "These rows against the training rows";
  private static final int MOST_LINES = 15;
  private static final double DIFFERENT = 0.2;

  private DriftSection() {}

  static String verdict(Drift drift, Labels labels) {
    return drift.columns().isEmpty()
        ? "These rows could not be compared with the training rows."
        : difference(drift, labels)
            .map(text -> text + ", so score the model on their outcomes.")
            .orElse("These rows resemble the training rows.");
  }

  /** A sentence without its end; empty if the rows are alike. */
  static Optional<String> difference(Drift drift, Labels labels) {
    return drift.columns().stream()
        .max(Comparator.comparingDouble(Drift.ColumnDrift::drift))
        .filter(largest -> largest.drift() > DIFFERENT)
        .map(
            largest ->
                "These rows differ from the training rows, most of all in "
                    + how(largest, labels.column(largest.column())));
  }

  private static String how(Drift.ColumnDrift line, String column) {
    if (line.drift() == line.ofMissing()) {
      return "how often " + column + " is missing";
    }
    return (line.drift() == Math.abs(line.ofSpread()) ? "the spread of " : "") + column;
  }

  static Section of(Drift drift, Labels labels) {
    if (drift.lacking()) {
      return new Section.Prose(
          TITLE,
          "",
          "This model was saved before SurvSel 0.3, and has no summary of its training rows. Fit or"
              + " recalibrate it to get one.");
    }

    return new Section.Grid(
        TITLE,
        "Drift is the largest change of a column's mean, spread or share of missing values, in"
            + " standard deviations. Beyond 0.2 the patients differ, and the model should be scored"
            + " on their outcomes."
            + (drift.columns().size() > MOST_LINES
                ? " The " + MOST_LINES + " largest of " + drift.columns().size() + " are shown."
                : ""),
        List.of(
            "Column",
            "Drift",
            "Std. difference",
            "Spread ratio",
            "Outside the range",
            "Missing",
            "Missing in training"),
        drift.columns().stream()
            .sorted(Comparator.comparingDouble(line -> -line.drift()))
            .limit(MOST_LINES)
            .map(
                line ->
                    List.of(
                        labels.column(line.column())
                            + (line.level().isEmpty()
                                ? ""
                                : ": " + labels.level(line.column(), line.level())),
                        Digits.fixed(line.drift(), 2),
                        Digits.fixed(line.difference(), 2),
                        Digits.fixed(line.spreadRatio(), 2),
                        Digits.share(line.outside()),
                        Digits.share(line.missing()),
                        Digits.share(line.missingInTraining())))
            .toList());
  }
}
