package org.survsel.core.penalty;

/**
 * The hard-thresholding penalty of Fan and Li (2002): lambda^2 - (lambda - size)^2 up to lambda.
 */
public record Hard() implements Penalty {
  @Override
  public double value(double size, double lambda) {
    double clipped = Math.min(size, lambda);
    return clipped * (2 * lambda - clipped);
  }

  @Override
  public double slope(double size, double lambda) {
    return 2 * Math.max(0, lambda - size);
  }
}
