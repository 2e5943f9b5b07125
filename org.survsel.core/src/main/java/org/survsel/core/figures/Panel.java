package org.survsel.core.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.XYDataset;
import org.survsel.core.numeric.Vectors;

/**
 * The area between two axes, in which JFreeChart draws marks at their values. A value beyond an
 * axis is drawn at its end, and NaN leaves a gap.
 */
final class Panel {
  private static final float BAND_OPACITY = 0.16f;

  private final Graphics2D pen;
  private final Rectangle2D area;
  private final Ticks across;
  private final Ticks up;
  private final XYPlot plot;

  Panel(Graphics2D pen, Rectangle2D area, Ticks across, Ticks up) {
    this.pen = pen;
    this.area = area;
    this.across = across;
    this.up = up;
    plot = new XYPlot(null, axis(across), axis(up), null);
  }

  private static NumberAxis axis(Ticks ticks) {
    NumberAxis axis = new NumberAxis();
    axis.setRange(ticks.low(), ticks.high());
    return axis;
  }

  Rectangle2D area() {
    return area;
  }

  double x(double value) {
    return plot.getDomainAxis().valueToJava2D(value, area, RectangleEdge.BOTTOM);
  }

  double y(double value) {
    return plot.getRangeAxis().valueToJava2D(value, area, RectangleEdge.LEFT);
  }

  /** In the units of the horizontal axis. */
  double pixelsAcross(double pixels) {
    return pixels * (across.high() - across.low()) / area.getWidth();
  }

  double pixelsUp(double pixels) {
    return pixels * (up.high() - up.low()) / area.getHeight();
  }

  private void render(XYDataset data, XYItemRenderer renderer) {
    plot.setDataset(data);
    plot.setRenderer(renderer);
    plot.render(pen, area, 0, null, null);
  }

  void line(double[] x, double[] y, Ink ink) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries("", new double[][] {across.within(x), up.within(y)});
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    // One path keeps a pattern of dashes going, and the file small.
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, ink.paint());
    renderer.setSeriesStroke(0, ink.stroke());
    render(data, renderer);
  }

  /** From each point of the first pair of arrays to that of the second. */
  void segments(double[] x1, double[] y1, double[] x2, double[] y2, Ink ink) {
    double[] x = Vectors.constant(3 * x1.length, Double.NaN);
    double[] y = x.clone();
    for (int i = 0; i < x1.length; i++) {
      if (!Double.isNaN(x1[i])
          && !Double.isNaN(y1[i])
          && !Double.isNaN(x2[i])
          && !Double.isNaN(y2[i])) {
        x[3 * i] = x1[i];
        y[3 * i] = y1[i];
        x[3 * i + 1] = x2[i];
        y[3 * i + 1] = y2[i];
      }
    }
    line(x, y, ink);
  }

  /** Each is a very short line, since not every program draws one of no length. */
  void dots(double[] x, double[] y, Ink ink) {
    segments(shifted(x, -pixelsAcross(0.1)), y, shifted(x, pixelsAcross(0.1)), y, ink);
  }

  static double[] shifted(double[] values, double by) {
    double[] moved = values.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] += by;
    }
    return moved;
  }

  /** The limits must be numbers. */
  void band(double[] x, double[] lower, double[] upper, Ink ink) {
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    double[] at = across.within(x);
    data.addSeries(
        "", new double[][] {at, at, at, up.within(lower), up.within(lower), up.within(upper)});
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setAlpha(BAND_OPACITY);
    renderer.setSeriesFillPaint(0, ink.paint());
    render(data, renderer);
  }

  /** {@code cells} holds the middles' x, their y and the values. */
  void blocks(double[][] cells, double width, double height, PaintScale colours) {
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("", cells);
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setBlockWidth(width);
    renderer.setBlockHeight(height);
    renderer.setPaintScale(colours);
    render(data, renderer);
  }

  void verticals(double[] x, Ink ink) {
    segments(
        x, Vectors.constant(x.length, up.low()), x, Vectors.constant(x.length, up.high()), ink);
  }

  void horizontals(double[] y, Ink ink) {
    segments(
        Vectors.constant(y.length, across.low()),
        y,
        Vectors.constant(y.length, across.high()),
        y,
        ink);
  }

  /** Draws the horizontal axis with its caption, and returns where that ends. */
  double axisBelow(Sheet sheet, String caption) {
    double bottom = area.getMaxY();
    sheet.line(area.getMinX(), bottom, area.getMaxX(), bottom, Ink.AXIS);
    for (int k = 0; k < across.at().length; k++) {
      double at = x(across.at()[k]);
      sheet.line(at, bottom, at, bottom + 4, Ink.AXIS);
      sheet.write(
          List.of(across.labels().get(k)), at, bottom + 6, Sheet.Anchor.MIDDLE, Lettering.SMALL);
    }
    return sheet.caption(caption, area.getCenterX(), bottom + 26, Lettering.PLAIN);
  }

  /** The lines of a vertical axis's caption. */
  static List<String> upright(String caption, double height) {
    return Lettering.PLAIN.wrapped(caption, height);
  }

  /** The room that a vertical axis takes. */
  static double roomLeft(Ticks ticks, List<String> caption) {
    return Sheet.MARGIN
        + caption.size() * Lettering.PLAIN.lineHeight()
        + 12
        + Lettering.SMALL.widest(ticks.labels());
  }

  void axisLeft(Sheet sheet, List<String> caption) {
    double left = area.getMinX();
    sheet.line(left, area.getMinY(), left, area.getMaxY(), Ink.AXIS);
    for (int k = 0; k < up.at().length; k++) {
      double at = y(up.at()[k]);
      sheet.line(left - 4, at, left, at, Ink.AXIS);
      sheet.writeAround(
          List.of(up.labels().get(k)), left - 7, at - 1, Sheet.Anchor.END, Lettering.SMALL);
    }
    sheet.writeUpright(
        caption, left - roomLeft(up, caption) + Sheet.MARGIN, area.getCenterY(), Lettering.PLAIN);
  }
}
