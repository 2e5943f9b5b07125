package org.survsel.core.numeric;

/**
 * Weights at ranks from 0, in a Fenwick tree, which sums those below any rank in logarithmic time.
 */
public final class RankSums {
  private final double[] tree;
  private final double[] atRank;
  private double total;

  public RankSums(int ranks) {
    tree = new double[ranks + 1];
    atRank = new double[ranks];
  }

  public void add(int rank, double weight) {
    total += weight;
    atRank[rank] += weight;
    for (int node = rank + 1; node < tree.length; node += node & -node) {
      tree[node] += weight;
    }
  }

  /** Those at the rank itself count half. */
  public double below(int rank) {
    double sum = 0;
    for (int node = rank; node > 0; node -= node & -node) {
      sum += tree[node];
    }
    return sum + atRank[rank] / 2;
  }

  public double total() {
    return total;
  }
}
