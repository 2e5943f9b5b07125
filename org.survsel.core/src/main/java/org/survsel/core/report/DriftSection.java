package org.survsel.core.report;

import java.util.Comparator;
import java.util.List;
import org.survsel.core.model.Drift;

/** Whether new rows resemble a model's training rows. */
final class DriftSection {
  private static final String TITLE = "These rows against the training rows";
  private static final int MOST_LINES = 15;
  private static final double DIFFERENT = 0.2;

  private DriftSection() {}

  static String verdict(Drift drift) {
    Drift.ColumnDrift largest =
        drift.columns().stream()
            .max(Comparator.comparingDouble(Drift.ColumnDrift::drift))
            .orElse(null);
    if (largest == null) {
      return "These rows could not be compared with the training rows.";
    }
    if (largest.drift() <= DIFFERENT) {
      return "These rows resemble the training rows.";
    }
    String how =
        largest.drift() == largest.ofMissing()
            ? "how often " + largest.column() + " is missing"
            : (largest.drift() == Math.abs(largest.ofSpread()) ? "the spread of " : "")
                + largest.column();
    return "These rows differ from the training rows, most of all in "
        + how
        + ", so score the model on their outcomes.";
  }

  static Section of(Drift drift) {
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
                        line.column() + (line.level().isEmpty() ? "" : ": " + line.level()),
                        Digits.fixed(line.drift(), 2),
                        Digits.fixed(line.difference(), 2),
                        Digits.fixed(line.spreadRatio(), 2),
                        Digits.share(line.outside()),
                        Digits.share(line.missing()),
                        Digits.share(line.missingInTraining())))
            .toList());
  }
}
