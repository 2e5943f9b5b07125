package org.survsel.core.penalty;

/** glmnet's penalty: the lasso at alpha = 1, ridge at alpha = 0. */
public record ElasticNet(double alpha) implements Penalty {
  public static final ElasticNet LASSO = new ElasticNet(1);
  public static final ElasticNet RIDGE = new ElasticNet(0);

  @Override
  public double value(double size, double lambda) {
    return alpha * lambda * size;
  }

  @Override
  public double slope(double size, double lambda) {
    return alpha * lambda;
  }

  @Override
  public boolean convex() {
    return true;
  }

  @Override
  public double ridge(double lambda) {
    return (1 - alpha) * lambda;
  }
}
