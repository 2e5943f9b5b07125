package org.survsel.core.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import org.survsel.core.model.Contrast;

/** A section of a report. */
public sealed interface Section {
  /** Tells report.js how to draw the section. */
  @JsonProperty
  default String kind() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  String title();

  String note();

  /** Figures that have been drawn. Only these reach a page. */
  record Drawn(String title, String note, List<Figure> figures) implements Section {}

  /** A table of formatted cells. */
  record Grid(String title, String note, List<String> header, List<List<String>> rows)
      implements Section {}

  /**
   * Ratios, or else plain numbers, with their intervals. A dashed line marks the {@code reference},
   * on the scale of the effects.
   */
  record Forest(
      String title,
      String note,
      List<Effect> effects,
      boolean ratios,
      String measure,
      double reference)
      implements Section {
    public Forest(String title, String note, List<Effect> effects, boolean ratios, String measure) {
      this(title, note, effects, ratios, measure, 0);
    }
  }

  /** Rulers one below the other. */
  record Nomogram(String title, String note, List<Ruler> rulers) implements Section {}

  /**
   * A line with labelled marks.
   *
   * @param at from 0 to 1
   * @param numbers whether a mark may be left out where its label finds no room
   */
  record Ruler(String name, double[] at, List<String> labels, boolean numbers) {}

  /** One line of a forest plot, on the scale of the coefficients. */
  record Effect(String term, double estimate, double lower, double upper, String label) {
    static Effect of(String term, Contrast value, boolean ratio) {
      return new Effect(
          term, value.estimate(), value.lower(), value.upper(), Digits.withInterval(value, ratio));
    }
  }

  /**
   * A function of two columns in colour, under dots that show where the data lie.
   *
   * @param cells x, y and the value of each cell of an even grid
   */
  record HeatMap(String title, String note, String x, String y, double[][] cells, double[][] dots)
      implements Section {}

  /** A chart with the numbers at risk below its axis, at evenly spaced ticks from 0. */
  record Curves(String title, String note, Chart chart, double[] ticks, List<AtRisk> atRisk)
      implements Section {}

  /** One group's numbers at risk. */
  record AtRisk(String name, List<String> counts) {}

  /** A paragraph. */
  record Prose(String title, String note, String text) implements Section {}

  /** Charts side by side. */
  record Charts(String title, String note, List<Chart> charts) implements Section {}
}
