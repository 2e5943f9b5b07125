package org.survsel.validation;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;

/** Elastic nets on full grids, against the newest peers. */
final class PathBenchmark {
  private static final int LAMBDAS = 100;
  private static final int PATIENCE_SECONDS = 120;

  /**
   * @param program the environment variable that names its interpreter
   */
  private record Peer(String title, String program, String script, String name) {
    static final Peer GLMNET_5 = new Peer("glmnet 5", "NEWER_RSCRIPT", "r/paths.R", "glmnet");
    static final Peer CV_GLMNET_5 =
        new Peer("cv.glmnet 5", "NEWER_RSCRIPT", "r/paths.R", "cv.glmnet");
    static final Peer GLMNET_4 = new Peer("glmnet 4.1", "RSCRIPT", "r/paths.R", "glmnet");
    static final Peer ADELIE = new Peer("adelie", "RSCRIPT", "r/paths.R", "adelie");
    static final Peer SKSURV = new Peer("scikit-survival", "PYTHON", "python/paths.py", "coxnet");

    /**
     * Its seconds and then its path; the seconds alone if it was stopped; empty where it is not
     * installed.
     */
    Optional<double[]> run(Table table, double alpha, double[] lambdas)
        throws IOException, InterruptedException {
      String interpreter = System.getenv(program);
      if (interpreter == null && !program.equals("RSCRIPT")) {
        return Optional.empty();
      }
      Path data = Benchmark.written(table);
      Path grid = Files.createTempFile("lambdas", ".bin");
      try {
        Doubles.write(grid, Stream.of(lambdas));
        Process process =
            Rscript.start(
                List.of(
                    interpreter == null ? "Rscript" : interpreter,
                    "validation/" + script,
                    name,
                    data.toString(),
                    "" + table.rowCount(),
                    "" + alpha,
                    grid.toString(),
                    data.toString()));
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          process.destroyForcibly().waitFor();
          return Optional.of(new double[] {PATIENCE_SECONDS});
        }
        return process.exitValue() == 0 ? Optional.of(Doubles.read(data)) : Optional.empty();
      } finally {
        Files.delete(data);
        Files.delete(grid);
      }
    }
  }

  private PathBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Markdown.header(
        "Seconds for 100 shared lambdas, and the peer's time over ours on two threads",
        "Work",
        "Program",
        "Seconds",
        "Over our first call",
        "Over our warm time",
        "Violation");
    // scikit-survival's time grows with the square of the rows.
    compare("Lasso", Work.LASSO, 50_000, 200, 1e-4, Peer.GLMNET_5, Peer.GLMNET_4, Peer.ADELIE);
    compare("Lasso", Work.LASSO, 500, 10_000, 0.05, Peer.GLMNET_5, Peer.ADELIE, Peer.SKSURV);
    compare("Goal predict", Work.PREDICTING, 5000, 200, 1e-4, Peer.CV_GLMNET_5);
    compare("Goal predict", Work.PREDICTING, 500, 10_000, 0.01, Peer.CV_GLMNET_5);
    compare("Alpha 0.001", Work.NEAR_RIDGE, 60, 5100, 0.01, Peer.GLMNET_5);
    compare("Alpha 0.001, 10-fold", Work.NEAR_RIDGE_CV, 60, 5100, 0.01, Peer.CV_GLMNET_5);
  }

  private static void compare(String title, Work work, int n, int p, double range, Peer... peers)
      throws IOException, InterruptedException {
    Table table = work.data(n, p);
    Conditions conditions = new Conditions(table, work.alpha());
    double top = conditions.largestLambda();
    double[] lambdas = Vectors.of(LAMBDAS, l -> top * Math.pow(range, l / (LAMBDAS - 1.0)));
    Trial trial = new Trial(work, n, p, lambdas);
    Timing ours = Timing.of(trial);
    double first = ours.typicalFirst(trial);
    Markdown.row(
        String.format(
            Locale.ROOT,
            "%s, %,d × %,d, down to %s",
            title,
            n,
            p,
            BigDecimal.valueOf(range).stripTrailingZeros().toPlainString()),
        "SurvSel",
        String.format(
            "%s first, %s warm, %s on one thread",
            Markdown.seconds(first),
            Markdown.seconds(ours.warm()),
            Markdown.seconds(ours.oneThread())),
        "",
        "",
        work == Work.LASSO || work == Work.NEAR_RIDGE
            ? conditions.describe(lambdas, ours.answer())
            : "");
    for (Peer peer : peers) {
      Optional<double[]> found = peer.run(table, work.alpha(), lambdas);
      if (found.isEmpty()) {
        Markdown.row("", peer.title(), "did not run");
        continue;
      }
      double seconds = found.get()[0];
      String over = found.get().length == 1 ? "over " : "";
      Markdown.row(
          "",
          peer.title(),
          over + Markdown.seconds(seconds),
          over + Markdown.number(seconds / first, 1),
          over + Markdown.number(seconds / ours.warm(), 1),
          over.isEmpty()
              ? conditions.describe(lambdas, Arrays.copyOfRange(found.get(), 1, found.get().length))
              : "stopped");
    }
  }

  /** The optimality conditions of an elastic net, whoever solved it. */
  private record Conditions(Design design, CoxLoss loss, double alpha) {
    Conditions(Table table, double alpha) {
      this(Work.design(table, Workers.serial()), alpha);
    }

    private Conditions(Design design, double alpha) {
      this(design, new CoxLoss(new RiskSets(design.outcome(), TieMethod.BRESLOW)), alpha);
    }

    private double[] gradient(double[] beta) {
      double[] perRow = loss.at(Matrices.times(design.columns(), beta)).gradient();
      return Vectors.scaled(
          Matrices.dots(design.columns(), perRow, Workers.serial()), 1 / loss.size());
    }

    double largestLambda() {
      return Vectors.maxAbs(gradient(new double[design.terms().size()])) / alpha * (1 + 1e-10);
    }

    /** The largest violation on a path, and how far the path goes if it ends early. */
    String describe(double[] lambdas, double[] path) {
      int p = design.terms().size();
      double largest = 0;
      for (int l = 0; l < path.length / p; l++) {
        int from = l * p;
        double[] beta = Vectors.of(p, j -> path[from + j] * design.scalings().get(j).scale());
        double[] gradient = Vectors.plus(gradient(beta), (1 - alpha) * lambdas[l], beta);
        double slope = alpha * lambdas[l];
        for (int j = 0; j < p; j++) {
          largest =
              Math.max(
                  largest,
                  beta[j] == 0
                      ? Math.abs(gradient[j]) - slope
                      : Math.abs(gradient[j] + Math.copySign(slope, beta[j])));
        }
      }
      return String.format(Locale.ROOT, "%.0e", largest)
          + (path.length < p * LAMBDAS ? "; ends after " + path.length / p + " lambdas" : "");
    }
  }
}
