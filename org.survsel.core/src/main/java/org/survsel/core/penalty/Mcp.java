package org.survsel.core.penalty;

/** The minimax concave penalty: its slope falls from lambda at 0 to nothing at a * lambda. */
public record Mcp(double a) implements Penalty {
  @Override
  public double value(double size, double lambda) {
    double clipped = Math.min(size, a * lambda);
    return clipped * (lambda - clipped / (2 * a));
  }

  @Override
  public double slope(double size, double lambda) {
    return Math.max(0, lambda - size / a);
  }
}
