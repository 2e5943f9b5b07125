package org.survsel.core.figures;

import java.awt.Color;
import java.awt.Paint;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jfree.chart.renderer.PaintScale;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.report.Figure;
import org.survsel.core.report.Section;

/** Draws a function of two columns in colour, with a scale beside it. */
final class HeatMapDrawing {
  private static final double HEIGHT = 330;
  private static final double FOR_SCALE = 90;
  private static final int SHADES = 41;

  /** A fixed least reach keeps an interaction that is next to nothing from looking dramatic. */
  private static final double LEAST_REACH = 0.25;

  /** From blue over white to red. */
  private record Diverging(double reach) implements PaintScale {
    @Override
    public double getLowerBound() {
      return -reach;
    }

    @Override
    public double getUpperBound() {
      return reach;
    }

    @Override
    public Paint getPaint(double value) {
      Color full = Ink.ofSeries(value < 0 ? 0 : 1).paint();
      double share = Math.min(1, Math.abs(value) / reach);
      IntUnaryOperator mixed = channel -> (int) Math.round(255 + share * (channel - 255));
      return new Color(
          mixed.applyAsInt(full.getRed()),
          mixed.applyAsInt(full.getGreen()),
          mixed.applyAsInt(full.getBlue()));
    }
  }

  private HeatMapDrawing() {}

  static Figure of(Section.HeatMap map) {
    double[] first = map.cells()[0];
    double[] last = map.cells()[map.cells().length - 1];
    double steps = Math.rint(Math.sqrt(map.cells().length)) - 1;
    double[] range = {last[0] - first[0], last[1] - first[1]};
    List<double[]> shown = new ArrayList<>();
    double reach = LEAST_REACH;
    for (double[] cell : map.cells()) {
      if (Double.isFinite(cell[2]) && hasRowNear(cell, map.dots(), range)) {
        shown.add(cell);
        reach = Math.max(reach, Math.abs(cell[2]));
      }
    }
    Sheet sheet = new Sheet(ChartDrawing.WIDE);
    Ticks y =
        Ticks.linear(
            first[1] - range[1] / steps / 2,
            last[1] + range[1] / steps / 2,
            new Ticks.Room(HEIGHT, false));
    List<String> caption = Panel.upright(map.y(), HEIGHT);
    double left = Panel.roomLeft(y, caption);
    double length = sheet.width() - left - FOR_SCALE;
    Ticks x =
        Ticks.linear(
            first[0] - range[0] / steps / 2,
            last[0] + range[0] / steps / 2,
            new Ticks.Room(length, true));
    Panel panel = sheet.panel(new Rectangle2D.Double(left, 14, length, HEIGHT), x, y);
    PaintScale colours = new Diverging(reach);
    if (!shown.isEmpty()) {
      panel.blocks(
          Matrices.transpose(shown.toArray(double[][]::new)),
          range[0] / steps,
          range[1] / steps,
          colours);
      double[][] dots = Matrices.transpose(map.dots());
      panel.dots(dots[0], dots[1], Ink.ofSeries(6).dot(3.5));
    }
    panel.axisLeft(sheet, caption);
    drawScale(sheet, colours);
    return sheet.finish(map.title(), panel.axisBelow(sheet, map.x()));
  }

  /** Within a tenth of both ranges. */
  private static boolean hasRowNear(double[] cell, double[][] dots, double[] range) {
    for (double[] dot : dots) {
      double across = (dot[0] - cell[0]) / range[0];
      double up = (dot[1] - cell[1]) / range[1];
      if (across * across + up * up <= 0.01) {
        return true;
      }
    }
    return false;
  }

  private static void drawScale(Sheet sheet, PaintScale colours) {
    double reach = colours.getUpperBound();
    Rectangle2D bar = new Rectangle2D.Double(sheet.width() - FOR_SCALE + 14, 90, 14, 180);
    Ticks ticks = Ticks.linear(-reach, reach, new Ticks.Room(bar.getHeight(), false));
    Panel panel = sheet.panel(bar, Ticks.none(-1, 1), ticks);
    double[] values = Vectors.grid(-reach, reach, SHADES);
    panel.blocks(
        new double[][] {new double[SHADES], values, values}, 2, values[1] - values[0], colours);
    for (int k = 0; k < ticks.at().length; k++) {
      sheet.writeAround(
          List.of(ticks.labels().get(k)),
          bar.getMaxX() + 5,
          panel.y(ticks.at()[k]),
          Sheet.Anchor.START,
          Lettering.SMALL);
    }
  }
}
