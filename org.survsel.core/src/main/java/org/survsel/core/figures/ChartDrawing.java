package org.survsel.core.figures;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.report.Chart;
import org.survsel.core.report.Figure;
import org.survsel.core.report.Section;

/**
 * Draws a chart: its title, its legend, its axes and series and, for survival curves, the numbers
 * at risk.
 */
final class ChartDrawing {
  static final int WIDE = 680;
  static final int NARROW = 310;
  private static final int SQUARE = 420;

  private static final double SWATCH = 28;
  private static final double MOST_FOR_GROUPS = 190;

  private final Chart chart;
  private final Sheet sheet;
  private final boolean square;
  private final List<Ink> inks = new ArrayList<>();

  private ChartDrawing(Chart chart, int width) {
    this.chart = chart;
    square = chart.x().scale() == Chart.Scale.SQUARE;
    sheet = new Sheet(square ? Math.min(width, SQUARE) : width);
    int named = 0;
    Ink ink = Ink.ofSeries(0);
    for (Chart.Series series : chart.series()) {
      ink =
          switch (series.style()) {
            case FAINT_LINE, FAINT_DOTS, SPIKES -> Ink.FAINT;
            case REFERENCE -> Ink.REFERENCE;
            case MARKS -> ink;
            case LINE, STEP, DOTS -> Ink.ofSeries(named);
          };
      inks.add(ink);
      named += inLegend(series) ? 1 : 0;
    }
  }

  private static boolean inLegend(Chart.Series series) {
    return !series.name().isEmpty()
        && Set.of(Chart.Style.LINE, Chart.Style.STEP, Chart.Style.DOTS).contains(series.style());
  }

  static Figure of(Chart chart, String title, int width) {
    return new ChartDrawing(chart, width).draw(title, new double[0], List.of());
  }

  static Figure of(Section.Curves curves) {
    return new ChartDrawing(curves.chart(), WIDE)
        .draw(curves.title(), curves.ticks(), curves.atRisk());
  }

  private Figure draw(String title, double[] times, List<Section.AtRisk> atRisk) {
    double top =
        legend(sheet.caption(chart.title(), sheet.width() / 2.0, Sheet.MARGIN, Lettering.TITLE));
    top += Double.isNaN(chart.marker()) ? 14 : 22;
    double height = square ? sheet.width() - 90 : (sheet.width() == NARROW ? 180 : 290);
    Span values = spanOfY();
    Ticks y =
        ticks(
            chart.y().scale(),
            square ? spanOfX().with(values.low(), values.high()) : values,
            new Ticks.Room(height, false));
    List<String> caption = Panel.upright(chart.y().label(), height);
    double counts = 0;
    double names = 0;
    for (Section.AtRisk row : atRisk) {
      counts = Math.max(counts, Lettering.SMALL.widest(row.counts()));
      names =
          Math.max(
              names,
              Math.min(
                  MOST_FOR_GROUPS,
                  Math.max(Lettering.TITLE.width("At risk"), Lettering.SMALL.width(row.name()))));
    }
    double left =
        Math.max(
            Panel.roomLeft(y, caption), names == 0 ? 0 : Sheet.MARGIN + names + 10 + counts / 2);
    Ticks x = square ? y : across(times, sheet.width() - left - 60);
    double overhang = Math.max(x.overhang(), counts / 2 + 2);
    left = Math.max(left, overhang);
    double length = Math.max(20, sheet.width() - left - Math.max(12, overhang));
    double side = Math.min(length, height);
    Panel panel =
        sheet.panel(
            new Rectangle2D.Double(left, top, square ? side : length, square ? side : height),
            x,
            y);
    panel.verticals(x.at(), Ink.GRID);
    panel.horizontals(y.at(), Ink.GRID);
    drawSeries(panel, y);
    panel.axisLeft(sheet, caption);
    double bottom = panel.axisBelow(sheet, chart.x().label());
    return sheet.finish(
        title,
        atRisk.isEmpty() ? bottom : numbersAtRisk(panel, times, atRisk, names, counts, bottom));
  }

  /** Entries flow like words, and a long one wraps. Returns where the legend ends. */
  private double legend(double from) {
    double room = sheet.width() - 2.0 * Sheet.MARGIN;
    double x = 0;
    double top = from;
    double bottom = from;
    for (int s = 0; s < inks.size(); s++) {
      Chart.Series series = chart.series().get(s);
      if (!inLegend(series)) {
        continue;
      }
      List<String> lines = Lettering.SMALL.wrapped(series.name(), room - SWATCH - 6);
      double width = SWATCH + 6 + Lettering.SMALL.widest(lines);
      if (x > 0 && x + width > room) {
        x = 0;
        top = bottom + 2;
      }
      double start = Sheet.MARGIN + x;
      boolean dot = series.style() == Chart.Style.DOTS;
      sheet.line(
          start + (dot ? SWATCH / 2 : 0),
          top + 8,
          start + (dot ? SWATCH / 2 + 0.2 : SWATCH),
          top + 8,
          dot ? inks.get(s).dot(8) : inks.get(s));
      bottom =
          Math.max(
              bottom,
              sheet.write(lines, start + SWATCH + 6, top, Sheet.Anchor.START, Lettering.SMALL));
      x += width + 12;
    }
    return bottom;
  }

  private double[] positions(double... x) {
    return chart.x().scale() == Chart.Scale.LOG_FALLING
        ? Vectors.of(x.length, i -> x[i] > 0 ? -Math.log10(x[i]) : Double.NaN)
        : x;
  }

  private Span spanOfX() {
    Span span = Span.EMPTY.with(positions(chart.marker()));
    for (Chart.Series series : chart.series()) {
      span = span.with(positions(series.x()));
    }
    return span;
  }

  private Span spanOfY() {
    Span span = Span.EMPTY;
    for (Chart.Series series : chart.series()) {
      span =
          series.style() == Chart.Style.SPIKES
              ? span
              : span.with(series.y()).with(series.lower()).with(series.upper());
    }
    return span;
  }

  /** With numbers at risk, their times are the ticks. */
  private Ticks across(double[] times, double length) {
    Ticks.Room room = new Ticks.Room(length, true);
    if (times.length < 2) {
      return ticks(chart.x().scale(), spanOfX(), room);
    }
    Ticks given = Ticks.of(0, times[times.length - 1], times);
    return given.fit(room)
        ? given
        : Ticks.of(0, given.high(), Vectors.of((times.length + 1) / 2, k -> times[2 * k]));
  }

  private static Ticks ticks(Chart.Scale scale, Span values, Ticks.Room room) {
    Span span = values.padded(0.03);
    Span withZero = values.with(0).padded(0.03);
    double floor = values.low() < 0 ? withZero.low() : 0;
    return switch (scale) {
      case LINEAR -> Ticks.linear(span.low(), span.high(), room);
      case FROM_ZERO -> Ticks.linear(floor, withZero.high(), room);
      case SQUARE -> Ticks.linear(0, Math.min(1, withZero.high()), room);
      case PROBABILITY -> Ticks.linear(0, 1, room);
      case LOG_FALLING -> Ticks.logarithmic(span.low(), span.high(), -Math.log(10), room);
      case DOUBLINGS -> Ticks.logarithmic(span.low(), span.high(), Math.log(2), room);
    };
  }

  /** Bands and faint series lie below the others. */
  private void drawSeries(Panel panel, Ticks y) {
    for (boolean faint : new boolean[] {true, false}) {
      for (int s = 0; s < inks.size(); s++) {
        Chart.Series series = chart.series().get(s);
        if (faint && series.lower().length > 0) {
          drawLimits(panel, series, inks.get(s));
        }
        if (faint == inks.get(s).equals(Ink.FAINT)) {
          drawValues(panel, series, inks.get(s), y);
        }
      }
    }
    double marker = positions(chart.marker())[0];
    if (Double.isFinite(marker)) {
      panel.verticals(new double[] {marker}, Ink.REFERENCE);
      sheet.caption("chosen", panel.x(marker), panel.area().getMinY() - 18, Lettering.SMALL);
    }
  }

  private static double[] finite(double[] values) {
    return Vectors.of(values.length, i -> Double.isFinite(values[i]) ? values[i] : Double.NaN);
  }

  /** Each value holds until the next x. */
  private static double[] stepped(double[] values, boolean ofX) {
    return Vectors.of(Math.max(0, 2 * values.length - 1), k -> values[(k + (ofX ? 1 : 0)) / 2]);
  }

  private void drawValues(Panel panel, Chart.Series series, Ink ink, Ticks up) {
    double[] x = finite(positions(series.x()));
    double[] y = finite(series.y());
    switch (x.length == 1 && series.style() == Chart.Style.LINE
        ? Chart.Style.DOTS
        : series.style()) {
      case LINE, FAINT_LINE, REFERENCE -> panel.line(x, y, ink);
      case STEP -> panel.line(stepped(x, true), stepped(y, false), ink);
      case DOTS -> panel.dots(x, y, ink.dot(x.length > 40 ? 4 : 8));
      case FAINT_DOTS -> panel.dots(x, y, ink.dot(3.5));
      case MARKS ->
          panel.segments(
              x,
              Panel.shifted(y, -panel.pixelsUp(4)),
              x,
              Panel.shifted(y, panel.pixelsUp(4)),
              ink.thin());
      case SPIKES -> {
        double[] tops =
            Vectors.of(
                y.length, i -> y[i] > 0 ? up.low() + panel.pixelsUp(2 + 24 * y[i]) : Double.NaN);
        panel.segments(
            x, Vectors.constant(x.length, up.low()), x, tops, Ink.solid(ink.colour(), 2.5));
      }
    }
  }

  private void drawLimits(Panel panel, Chart.Series series, Ink ink) {
    double[] x = positions(series.x());
    if (series.style() == Chart.Style.DOTS) {
      panel.segments(x, series.lower(), x, series.upper(), ink.thin());
      return;
    }
    int[] known =
        Vectors.where(
            x.length,
            i ->
                Double.isFinite(x[i])
                    && !Double.isNaN(series.lower()[i])
                    && !Double.isNaN(series.upper()[i]));
    if (known.length == 0) {
      return;
    }
    if (series.style() != Chart.Style.STEP) {
      panel.band(
          Vectors.select(x, known),
          Vectors.select(series.lower(), known),
          Vectors.select(series.upper(), known),
          ink);
      return;
    }
    // A curve that falls to 0 has no limits there, and its band must still reach that step.
    int last = known[known.length - 1];
    int[] limits = Vectors.join(known, last);
    panel.band(
        stepped(Vectors.select(x, Vectors.join(known, Math.min(x.length - 1, last + 1))), true),
        stepped(Vectors.select(series.lower(), limits), false),
        stepped(Vectors.select(series.upper(), limits), false),
        ink);
  }

  private double numbersAtRisk(
      Panel panel,
      double[] times,
      List<Section.AtRisk> rows,
      double room,
      double widest,
      double from) {
    double top =
        sheet.write(List.of("At risk"), Sheet.MARGIN, from, Sheet.Anchor.START, Lettering.TITLE);

    int stride = (int) Math.ceil((widest + 4) * (times.length - 1) / panel.area().getWidth());
    for (int g = 0; g < rows.size(); g++) {
      Lettering style = Lettering.SMALL.in(Ink.ofSeries(g).colour());
      for (int k = 0; k < times.length; k += Math.max(1, stride)) {
        sheet.write(
            List.of(rows.get(g).counts().get(k)),
            panel.x(times[k]),
            top,
            Sheet.Anchor.MIDDLE,
            style);
      }
      top =
          3
              + Math.max(
                  top + style.lineHeight(),
                  sheet.write(
                      style.wrapped(rows.get(g).name(), room),
                      Sheet.MARGIN,
                      top,
                      Sheet.Anchor.START,
                      style));
    }
    return top;
  }
}
