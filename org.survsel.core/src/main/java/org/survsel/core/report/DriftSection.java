package org.survsel.core.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.survsel.core.model.Drift;

/** Whether new rows resemble a model's training rows. */
final class DriftSection {
  private static final String TITLE = "These rows against the training rows";
  private static final int MOST_LINES = 15;

  private DriftSection() {}

  static Section of(Drift drift) {
    if (drift.lacking()) {
      return new Section.Prose(
          TITLE,
          "",
          "This model was saved before SurvSel 0.3, and has no summary of its training rows. Fit or"
              + " recalibrate it to get one.");
    }
    DoubleFunction<String> share = value -> Figures.fixed(100 * value, 0) + "%";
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
                        share.apply(line.outside()),
                        share.apply(line.missing()),
                        share.apply(line.missingInTraining())))
            .toList());
  }
}
