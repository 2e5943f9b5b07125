package org.survsel.core.figures;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.svg.SVGGraphics2D;
import org.survsel.core.message.Wording;
import org.survsel.core.report.Figure;

/**
 * One SVG in the making, in pixels from the top left. Texts are written here, since Java's own
 * would need installed fonts.
 */
final class Sheet {
  static final int MARGIN = 6;

  /** Which point of a text lies at its x. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  private final int width;
  private final StringBuilder body = new StringBuilder();
  private final SVGGraphics2D pen;

  Sheet(int width) {
    this.width = width;
    // Its own size only goes into the root element, which we do not take.
    pen = new SVGGraphics2D(width, width, null, body);
    pen.setGeomDoubleConverter(Sheet::pixels);
  }

  int width() {
    return width;
  }

  /** To a tenth. */
  private static String pixels(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    return (value < 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  Panel panel(Rectangle2D area, Ticks x, Ticks y) {
    return new Panel(pen, area, x, y);
  }

  void line(double x1, double y1, double x2, double y2, Ink ink) {
    pen.setPaint(ink.paint());
    pen.setStroke(ink.stroke());
    pen.draw(new Line2D.Double(x1, y1, x2, y2));
  }

  /** Lines of text from {@code top} down. Returns where they end. */
  double write(List<String> lines, double x, double top, Anchor anchor, Lettering style) {
    double y = top;
    for (String line : lines) {
      text(line, x, y + style.size(), anchor, style, "");
      y += style.lineHeight();
    }
    return y;
  }

  /** Lines of text whose middle lies at {@code y}. */
  void writeAround(List<String> lines, double x, double y, Anchor anchor, Lettering style) {
    write(lines, x, y - lines.size() * style.lineHeight() / 2, anchor, style);
  }

  /** Lines that read upwards, from {@code left} on. */
  void writeUpright(List<String> lines, double left, double middle, Lettering style) {
    for (int k = 0; k < lines.size(); k++) {
      double x = left + k * style.lineHeight() + style.size();
      text(
          lines.get(k),
          x,
          middle,
          Anchor.MIDDLE,
          style,
          " transform='rotate(-90 " + pixels(x) + " " + pixels(middle) + ")'");
    }
  }

  /** Wrapped to the sheet and centred as near to {@code x} as it can be. Returns where it ends. */
  double caption(String text, double x, double top, Lettering style) {
    List<String> lines = style.wrapped(text, width - 2 * MARGIN);
    double half = style.widest(lines) / 2 + MARGIN;
    return write(lines, Math.max(half, Math.min(width - half, x)), top, Anchor.MIDDLE, style);
  }

  private void text(String text, double x, double y, Anchor anchor, Lettering style, String more) {
    body.append("<text x='").append(pixels(x)).append("' y='").append(pixels(y));
    body.append("' text-anchor='")
        .append(Wording.word(anchor))
        .append("' font-size='")
        .append(style.size());
    body.append("' fill='")
        .append(style.colour())
        .append(style.bold() ? "' font-weight='bold'" : "'");
    body.append(more).append('>').append(escaped(text)).append("</text>");
  }

  /** {@code bottom} is where the last thing on it ends. */
  Figure finish(String title, double bottom) {
    int height = (int) Math.ceil(bottom) + MARGIN;
    String size = "width='" + width + "' height='" + height + "'";
    String svg =
        "<svg xmlns='http://www.w3.org/2000/svg' "
            + size
            + " viewBox='0 0 "
            + width
            + " "
            + height
            + "' font-family='Arial, Helvetica, sans-serif'><title>"
            + escaped(Lettering.printable(title))
            + "</title><rect "
            + size
            + " fill='#fff'/>"
            + body
            + "</svg>";
    return new Figure("", title, width, svg);
  }
}
