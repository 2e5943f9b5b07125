package org.survsel.core.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;

/**
 * How a line is drawn.
 *
 * @param dashes empty for a solid line
 */
record Ink(String colour, double width, float[] dashes, int cap) {
  static final Ink GRID = solid("#e8ebee", 1);
  static final Ink AXIS = solid("#5f6970", 1);
  static final Ink FAINT = solid("#b8c0c6", 1);
  static final Ink REFERENCE = new Ink("#5f6970", 1, new float[] {4, 3}, BasicStroke.CAP_BUTT);

  private static final List<String> PALETTE =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b07800", "#3d9bd1", "#5b4b9a", "#8c6d31",
          "#333333", "#b2182b", "#6b8e23", "#008b8b");

  /** They tell the curves apart in grey print. */
  private static final float[][] DASHES = {{}, {7, 3}, {2, 2}, {9, 3, 2, 3}};

  static Ink solid(String colour, double width) {
    return new Ink(colour, width, new float[0], BasicStroke.CAP_BUTT);
  }

  /** The first 48 all differ. */
  static Ink ofSeries(int k) {
    return new Ink(
        PALETTE.get(k % PALETTE.size()),
        2,
        DASHES[(k + k / PALETTE.size()) % DASHES.length],
        BasicStroke.CAP_BUTT);
  }

  Ink thin() {
    return solid(colour, 1.2);
  }

  /** A line of no length in this ink is a dot. */
  Ink dot(double diameter) {
    return new Ink(colour, diameter, new float[0], BasicStroke.CAP_ROUND);
  }

  Ink square(double side) {
    return new Ink(colour, side, new float[0], BasicStroke.CAP_SQUARE);
  }

  Color paint() {
    return Color.decode(colour);
  }

  BasicStroke stroke() {
    return new BasicStroke(
        (float) width, cap, BasicStroke.JOIN_ROUND, 4, dashes.length == 0 ? null : dashes, 0);
  }
}
