package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** A problem restated in other columns, and the way back to the coefficients of the original. */
public final class Basis {
  private static final double DEPENDENT_ROW = 1e-10;

  /**
   * Some original columns, and the columns from {@code first} that replace them.
   *
   * @param loadings for each new column, its coefficients on the original ones
   */
  private record Piece(int[] sources, int first, double[][] loadings) {}

  private final Problem original;
  private final List<double[]> columns = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();

  private Basis(Problem original) {
    this.original = original;
  }

  /**
   * Makes the columns of each group uncorrelated with variance 1, so that the group's penalty is on
   * the spread of its effect and does not depend on the reference level.
   */
  public static Basis forGroups(Problem problem, double[] rowWeights, Workers workers) {
    Basis basis = new Basis(problem);
    for (Block block : problem.blocks()) {
      if (block.width() == 1) {
        basis.keep(block);
        continue;
      }
      int[] sources = IntStream.range(block.from(), block.to()).toArray();
      double[][] group = Matrices.columns(problem.columns(), sources);
      double[][] loadings =
          whitening(
              Gram.of(group, Vectors.scaled(rowWeights, 1 / problem.loss().size()), workers),
              workers);
      int first = basis.columns.size();
      basis.blocks.add(new Block(first, first + loadings.length, block.weight(), block.unit()));
      basis.add(sources, loadings, Matrices.product(group, loadings, workers));
    }
    return basis;
  }

  /**
   * A ridge solution lies in the span of the rows. With more columns than rows, an orthonormal
   * basis of that span gives the same fit and the same penalty without a p-by-p matrix.
   */
  public static Basis forRidge(Problem problem, Workers workers) {
    Basis basis = new Basis(problem);
    int rows = problem.loss().rows();
    List<Block> penalized = problem.blocks().stream().filter(Block::penalized).toList();
    int[] sources =
        penalized.stream()
            .flatMapToInt(block -> IntStream.range(block.from(), block.to()))
            .toArray();
    if (sources.length <= rows || rows > ProximalNewton.MAX_WORKING_COLUMNS) {
      problem.blocks().forEach(basis::keep);
      return basis;
    }
    problem.blocks().stream().filter(block -> !block.penalized()).forEach(basis::keep);
    double[] spread =
        penalized.stream()
            .flatMapToDouble(
                block ->
                    DoubleStream.generate(() -> 1 / (block.unit() * block.unit()))
                        .limit(block.width()))
            .toArray();
    double[][] byRow = Matrices.transpose(Matrices.columns(problem.columns(), sources));
    double[][] kernel = Gram.of(byRow, spread, workers);
    double[][] whitening = whitening(kernel, workers);
    double[][] rotated = Matrices.product(kernel, whitening, workers);
    double[][] loadings = Matrices.product(byRow, whitening, workers);
    for (int k = 0; k < rotated.length; k++) {
      double unit = Math.sqrt(rows) / Vectors.norm(rotated[k], 0, rows);
      double[] loading = loadings[k];
      rotated[k] = Vectors.scaled(rotated[k], unit);
      Arrays.setAll(loading, j -> loading[j] * spread[j] * unit);
      basis.blocks.add(new Block(basis.columns.size() + k, basis.columns.size() + k + 1, 1, unit));
    }
    basis.add(sources, loadings, rotated);
    return basis;
  }

  /** The T with T'AT = I, with as many columns as A has rank. */
  private static double[][] whitening(double[][] gram, Workers workers) {
    int[] kept =
        Cholesky.independentColumns(
            gram, Vectors.of(gram.length, j -> DEPENDENT_ROW * gram[j][j]), workers);
    return Arrays.stream(Cholesky.of(Matrices.submatrix(gram, kept)).orElseThrow().whitening())
        .map(column -> Vectors.scatter(column, kept, gram.length))
        .toArray(double[][]::new);
  }

  private void keep(Block block) {
    blocks.add(block.movedTo(columns.size()));
    for (int j = block.from(); j < block.to(); j++) {
      add(new int[] {j}, new double[][] {{1}}, new double[][] {original.columns()[j]});
    }
  }

  private void add(int[] sources, double[][] loadings, double[][] replacements) {
    pieces.add(new Piece(sources, columns.size(), loadings));
    Collections.addAll(columns, replacements);
  }

  public Problem problem() {
    return new Problem(original.loss(), columns.toArray(double[][]::new), List.copyOf(blocks));
  }

  /** The coefficients of all original columns. */
  public double[] restore(Solution solution) {
    return restore(solution.columns(), solution.values());
  }

  /** The same for any values of some new columns, which must ascend. */
  public double[] restore(int[] indices, double[] values) {
    double[] restored = new double[original.columns().length];
    int next = 0;
    for (Piece piece : pieces) {
      for (;
          next < indices.length && indices[next] < piece.first() + piece.loadings().length;
          next++) {
        double[] loading = piece.loadings()[indices[next] - piece.first()];
        for (int j = 0; j < loading.length; j++) {
          restored[piece.sources()[j]] += values[next] * loading[j];
        }
      }
    }
    return restored;
  }
}
