package org.survsel.core.figures;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.report.Figure;
import org.survsel.core.report.Section;

/**
 * Draws rulers one below the other. Of the numbers on one, those are left out that would touch
 * another.
 */
final class NomogramDrawing {
  private static final int WIDTH = 860;
  private static final double FOR_NAMES = 190;
  private static final double FOR_LABEL = 110;
  private static final double LEFT = Sheet.MARGIN + FOR_NAMES + FOR_LABEL / 2 + 4;
  private static final double LENGTH = WIDTH - LEFT - FOR_LABEL / 2 - Sheet.MARGIN;

  /** A label that has found its place. */
  private record Placed(double x, List<String> lines, int lane) {
    boolean touches(Placed other) {
      return lane == other.lane
          && Math.abs(x - other.x)
              < (Lettering.SMALL.widest(lines) + Lettering.SMALL.widest(other.lines)) / 2 + 5;
    }
  }

  private NomogramDrawing() {}

  static Figure of(Section.Nomogram nomogram) {
    Sheet sheet = new Sheet(WIDTH);
    double top = Sheet.MARGIN;
    for (Section.Ruler ruler : nomogram.rulers()) {
      double ofName =
          sheet.write(
              Lettering.PLAIN.wrapped(ruler.name(), FOR_NAMES),
              Sheet.MARGIN,
              top,
              Sheet.Anchor.START,
              Lettering.PLAIN);
      top = 14 + Math.max(ofName, draw(sheet, ruler, top + 8));
    }
    return sheet.finish(nomogram.title(), top - 14);
  }

  private static List<Placed> placed(Section.Ruler ruler) {
    List<Placed> all = new ArrayList<>();
    for (int k = 0; k < ruler.at().length; k++) {
      Placed label =
          new Placed(
              LEFT + LENGTH * ruler.at()[k],
              Lettering.SMALL.wrapped(ruler.labels().get(k), FOR_LABEL),
              0);
      while (all.stream().anyMatch(label::touches)) {
        label = new Placed(label.x(), label.lines(), label.lane() + 1);
      }
      // The first two numbers are a ruler's ends.
      if (label.lane() == 0 || !ruler.numbers() || k < 2) {
        all.add(label);
      }
    }
    return all;
  }

  /** Returns where its labels end. */
  private static double draw(Sheet sheet, Section.Ruler ruler, double y) {
    List<Placed> labels = placed(ruler);
    if (!ruler.numbers() && labels.stream().anyMatch(label -> label.lane() > 0)) {
      return drawLevels(sheet, ruler, y);
    }
    double lane =
        Lettering.SMALL.lineHeight()
            * labels.stream().mapToInt(label -> label.lines().size()).max().orElse(1);
    Span span = Span.EMPTY.with(ruler.at());
    Ink ink = Ink.ofSeries(0).thin();
    double bottom = y;
    if (!labels.isEmpty()) {
      sheet.line(LEFT + LENGTH * span.low(), y, LEFT + LENGTH * span.high(), y, ink);
    }
    for (Placed label : labels) {
      sheet.line(label.x(), y - 3, label.x(), y + 4, ink);
      bottom =
          Math.max(
              bottom,
              sheet.write(
                  label.lines(),
                  label.x(),
                  y + 5 + lane * label.lane(),
                  Sheet.Anchor.MIDDLE,
                  Lettering.SMALL));
    }
    return bottom;
  }

  /**
   * Levels that crowd each get a line, with a dot at their points and their name on its roomier
   * side.
   */
  private static double drawLevels(Sheet sheet, Section.Ruler ruler, double y) {
    double top = y - 8;
    for (int k : IndexSort.order(ruler.at())) {
      double x = LEFT + LENGTH * ruler.at()[k];
      boolean right = ruler.at()[k] < 0.5;
      sheet.line(x - 0.1, top + 8, x + 0.1, top + 8, Ink.ofSeries(0).dot(7));
      List<String> lines = Lettering.SMALL.wrapped(ruler.labels().get(k), LENGTH / 2);
      top =
          2
              + sheet.write(
                  lines,
                  x + (right ? 8 : -8),
                  top,
                  right ? Sheet.Anchor.START : Sheet.Anchor.END,
                  Lettering.SMALL);
    }
    return top;
  }
}
