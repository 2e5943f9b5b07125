package org.survsel.core.sample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Vectors;

/**
 * Rows sorted into groups, which count from 0.
 *
 * @param codes the group of each row; null when each row is a group of its own
 */
public record Groups(int @Nullable [] codes, int count) {
  public static Groups ofSingleRows(int rows) {
    return new Groups(null, rows);
  }

  /** Rows with equal labels, in the order of the labels. No label is negative. */
  public static Groups of(int[] labels) {
    int[] rank = new int[Vectors.max(labels) + 2];
    for (int label : labels) {
      rank[label + 1] = 1;
    }
    for (int label = 1; label < rank.length; label++) {
      rank[label] += rank[label - 1];
    }
    return new Groups(Vectors.select(rank, labels), rank[rank.length - 1]);
  }

  public int of(int row) {
    return codes == null ? row : codes[row];
  }

  public Groups select(int[] rows) {
    return codes == null ? ofSingleRows(rows.length) : of(Vectors.select(codes, rows));
  }

  /** For rows that may repeat, and then stay in their group. */
  Groups repeated(int[] rows) {
    return of(Arrays.stream(rows).map(this::of).toArray());
  }

  /** The rows of each group, ascending. */
  public int[][] members(int rows) {
    int[] sizes = new int[count];
    for (int i = 0; i < rows; i++) {
      sizes[of(i)]++;
    }
    int[][] members = new int[count][];
    Arrays.setAll(members, group -> new int[sizes[group]]);
    for (int i = rows - 1; i >= 0; i--) {
      members[of(i)][--sizes[of(i)]] = i;
    }
    return members;
  }

  /** May return its argument. */
  public double[] sums(double[] perRow) {
    if (codes == null) {
      return perRow;
    }
    double[] sums = new double[count];
    for (int i = 0; i < codes.length; i++) {
      sums[codes[i]] += perRow[i];
    }
    return sums;
  }

  /** For each group, the number of its rows that are marked. */
  public int[] counts(boolean[] marked) {
    int[] counts = new int[count];
    for (int i = 0; i < marked.length; i++) {
      counts[of(i)] += marked[i] ? 1 : 0;
    }
    return counts;
  }

  /** The number of groups with a marked row. */
  public int countWith(boolean[] marked) {
    return (int) Arrays.stream(counts(marked)).filter(rows -> rows > 0).count();
  }

  /** These groups, with those joined that share one of the {@code others}. */
  public Groups joinedBy(Groups others, int rows) {
    int[] parent = Vectors.indices(count);
    int[] firstSeen = new int[others.count];
    Arrays.fill(firstSeen, -1);
    for (int i = 0; i < rows; i++) {
      int other = others.of(i);
      firstSeen[other] = firstSeen[other] < 0 ? of(i) : firstSeen[other];
      int a = root(parent, of(i));
      int b = root(parent, firstSeen[other]);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
    return of(IntStream.range(0, rows).map(i -> root(parent, of(i))).toArray());
  }

  private static int root(int[] parent, int group) {
    int root = group;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }
}
