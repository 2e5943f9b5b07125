package org.survsel.core.figures;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.report.Figure;
import org.survsel.core.report.Section;

/**
 * Draws a forest plot: names on the left, intervals in the middle, and their numbers on the right.
 */
final class ForestDrawing {
  private static final int WIDTH = 760;
  private static final double MOST_FOR_NAMES = 300;
  private static final double MOST_FOR_NUMBERS = 200;
  private static final double GAP = 14;

  /** Ratios are drawn from 1/64 to 64, and an arrow marks one beyond. */
  private static final double REACH = Math.log(64);

  private ForestDrawing() {}

  static Figure of(Section.Forest forest) {
    Lettering style = Lettering.PLAIN;
    List<List<String>> names = new ArrayList<>();
    List<List<String>> numbers = new ArrayList<>();
    int count = forest.effects().size();
    double[] middles = new double[count];
    double height = 0;
    double left = 0;
    double right = 0;
    for (int k = 0; k < count; k++) {
      names.add(style.wrapped(forest.effects().get(k).term(), MOST_FOR_NAMES));
      numbers.add(style.wrapped(forest.effects().get(k).label(), MOST_FOR_NUMBERS));
      left = Math.max(left, style.widest(names.get(k)));
      right = Math.max(right, style.widest(numbers.get(k)));
      double own =
          Math.max(1, Math.max(names.get(k).size(), numbers.get(k).size())) * style.lineHeight()
              + 9;
      middles[k] = height + own / 2;
      height += own;
    }
    left += Sheet.MARGIN + GAP;
    right += Sheet.MARGIN + GAP;
    Ticks x = ticks(forest, new Ticks.Room(WIDTH - Math.max(left, 50) - Math.max(right, 50), true));
    left = Math.max(left, x.overhang());
    right = Math.max(right, x.overhang());
    Sheet sheet = new Sheet(WIDTH);
    Panel panel =
        sheet.panel(
            new Rectangle2D.Double(left, Sheet.MARGIN, WIDTH - left - right, height),
            x,
            Ticks.none(-height, 0));
    panel.verticals(x.at(), Ink.GRID);
    panel.verticals(new double[] {forest.reference()}, Ink.REFERENCE);
    drawEffects(panel, x, forest.effects(), Vectors.scaled(middles, -1));
    for (int k = 0; k < count; k++) {
      sheet.writeAround(
          names.get(k), Sheet.MARGIN, Sheet.MARGIN + middles[k], Sheet.Anchor.START, style);
      sheet.writeAround(
          numbers.get(k),
          WIDTH - right + GAP,
          Sheet.MARGIN + middles[k],
          Sheet.Anchor.START,
          style);
    }
    return sheet.finish(forest.title(), panel.axisBelow(sheet, forest.measure()));
  }

  private static Ticks ticks(Section.Forest forest, Ticks.Room room) {
    Span span = Span.EMPTY.with(forest.reference());
    for (Section.Effect each : forest.effects()) {
      span = span.with(each.estimate(), each.lower(), each.upper());
    }
    if (!forest.ratios()) {
      span = span.padded(0.05);
      return Ticks.linear(span.low(), span.high(), room);
    }
    span =
        new Span(Math.max(-REACH, span.low()), Math.min(REACH, span.high()))
            .with(-0.05, 0.05)
            .padded(0.05);
    return Ticks.logarithmic(span.low(), span.high(), 1, room);
  }

  private static void drawEffects(Panel panel, Ticks x, List<Section.Effect> effects, double[] y) {
    Ink ink = Ink.ofSeries(0);
    double[] lower = effects.stream().mapToDouble(Section.Effect::lower).toArray();
    double[] upper = effects.stream().mapToDouble(Section.Effect::upper).toArray();
    double[] estimates = effects.stream().mapToDouble(Section.Effect::estimate).toArray();
    panel.segments(lower, y, upper, y, ink);
    panel.dots(
        Vectors.of(
            y.length,
            k -> estimates[k] < x.low() || estimates[k] > x.high() ? Double.NaN : estimates[k]),
        y,
        ink.square(8));
    for (int k = 0; k < y.length; k++) {
      double[] tips = {y[k] + 4, y[k], y[k] - 4};
      if (lower[k] < x.low() || estimates[k] < x.low()) {
        double back = x.low() + panel.pixelsAcross(6);
        panel.line(new double[] {back, x.low(), back}, tips, ink);
      }
      if (upper[k] > x.high() || estimates[k] > x.high()) {
        double back = x.high() - panel.pixelsAcross(6);
        panel.line(new double[] {back, x.high(), back}, tips, ink);
      }
    }
  }
}
