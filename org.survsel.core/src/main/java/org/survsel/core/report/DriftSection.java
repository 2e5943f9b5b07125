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
    return drift.lines().stream()
        .filter(line -> !Double.isNaN(line.difference()))
        .max(Comparator.comparingDouble(line -> Math.abs(line.difference())))
        .map(
            line ->
                Math.abs(line.difference()) > DIFFERENT
                    ? "These rows differ from the training rows, most of all in "
                        + line.column()
                        + ", so score the model on their outcomes."
                    : "On average these rows resemble the training rows.")
        .orElse("These rows could not be compared with the training rows.");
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
        "The largest differences come first. Beyond 0.2 standard deviations the patients differ,"
            + " and the model should be scored on their outcomes.",
        List.of("Column", "Std. difference", "Outside the range", "Missing", "Missing in training"),
        drift.lines().stream()
            .sorted(Comparator.comparingDouble(line -> -Math.abs(line.difference())))
            .limit(MOST_LINES)
            .map(
                line ->
                    List.of(
                        line.column() + (line.level().isEmpty() ? "" : ": " + line.level()),
                        Figures.fixed(line.difference(), 2),
                        Figures.share(line.outside()),
                        Figures.share(line.missing()),
                        Figures.share(line.missingInTraining())))
            .toList());
  }
}
