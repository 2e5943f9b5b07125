package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.design.Design;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;

/** Our speed against R's packages, our growth with the rows, and the heaps that large fits need. */
final class Benchmark {
  private static final double[] NONE = {};

  private Benchmark() {}

  static void peers() throws IOException, InterruptedException {
    Markdown.header(
        "Seconds, and the peer's time over our warm time on two threads",
        "Work",
        "Peer",
        "Its time",
        "First call",
        "Warm",
        "One thread",
        "Peak heap, MB",
        "Ratio",
        "Goal",
        "Answers differ by");
    against("Cox", Work.COX_FIT, 1_000_000, 20, "cox", "coxph.fit", 4);
    against("Cox Learner", Work.COX, 1_000_000, 20, "coxph", "coxph", 15);
    against("Cox", Work.COX_FIT, 50_000, 200, "cox", "coxph.fit", 8);
    against("Lasso path", Work.LASSO, 50_000, 200, "lasso", "glmnet", 1.5);
    against("Lasso path", Work.LASSO, 500, 10_000, "wide", "glmnet", 2);
    against("SCAD, 10-fold", Work.SCAD_CV, 2000, 500, "scad", "ncvreg", 3);
    against("One smooth", Work.SMOOTH_ONE, 500, 9, "gss", "gss::sscox", 100);
    against("Three smooths", Work.SMOOTH_THREE, 20_000, 11, "mgcv", "mgcv::gam", 5);
    against("Frailty", Work.FRAILTY, 20_000, 8, "frailty", "coxph, frailty()", 30);
    against("Lin-Ying", Work.LIN_YING, 10_000, 20, "timereg", "timereg::aalen", 10);
    gram(50_000, 200);
  }

  /** The peer's seconds and then its answer; empty where it is not installed. */
  private static Optional<double[]> peer(String name, Table table)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("peer", ".bin");
    try {
      Doubles.write(
          file,
          Stream.concat(
                  Stream.of("time", "status", "group"), table.schema().names().stream().skip(3))
              .map(column -> Data.numbers(table, column)));
      ProcessBuilder r =
          new ProcessBuilder(
                  "Rscript",
                  "validation/r/peer.R",
                  name,
                  file.toString(),
                  "" + table.rowCount(),
                  file.toString())
              .inheritIO();
      r.environment().put("OPENBLAS_NUM_THREADS", "1");
      return r.start().waitFor() == 0 ? Optional.of(Doubles.read(file)) : Optional.empty();
    } finally {
      Files.delete(file);
    }
  }

  private static void against(
      String title, Work work, int n, int p, String script, String name, double goal)
      throws IOException, InterruptedException {
    Table table = work.data(n, p);
    String label = String.format(Locale.ROOT, "%s, %,d × %,d", title, n, p);
    Optional<double[]> found = peer(script, table);
    if (found.isEmpty()) {
      Markdown.row(label, name, "did not run");
      return;
    }
    double[] peer = found.get();
    int skipped = work == Work.LASSO ? 2 + (int) peer[1] : 1;
    double[] lambdas = work == Work.LASSO ? Arrays.copyOfRange(peer, 2, skipped) : NONE;
    double[] theirs = Arrays.copyOfRange(peer, skipped, peer.length);
    Timing ours = Timing.of(work, n, p, "4g", 2, lambdas).orElseThrow();
    String agreement =
        String.format(
            Locale.ROOT,
            "%.0e",
            Vectors.maxAbs(Vectors.plus(ours.answer(), -1, theirs)) / Vectors.maxAbs(theirs));
    if (work == Work.LASSO) {
      agreement +=
          String.format(
              Locale.ROOT,
              "; violation %.0e, its %.0e",
              violation(table, lambdas, ours.answer()),
              violation(table, lambdas, theirs));
    }
    Markdown.row(
        label,
        name,
        seconds(peer[0]),
        seconds(ours.first()),
        seconds(ours.warm()),
        seconds(ours.oneThread()),
        Math.round(ours.peakMegabytes()),
        Markdown.number(peer[0] / ours.warm(), 1),
        goal,
        agreement);
  }

  private static String seconds(double value) {
    return Markdown.number(value, value < 1 ? 3 : 2);
  }

  /** The largest distance of a lasso path from its optimality conditions. */
  private static double violation(Table table, double[] lambdas, double[] path) {
    Design design = Work.design(table, Workers.serial());
    CoxLoss loss = new CoxLoss(new RiskSets(design.outcome(), false));
    int p = design.terms().size();
    return IntStream.range(0, lambdas.length)
        .mapToDouble(
            l -> {
              double[] beta =
                  Vectors.of(p, j -> path[l * p + j] * design.scalings().get(j).scale());
              double[] gradient =
                  Matrices.dots(
                      design.columns(),
                      loss.at(Matrices.times(design.columns(), beta)).gradient(),
                      Workers.serial());
              return Vectors.maxAbs(
                  Vectors.of(
                      p,
                      j ->
                          beta[j] == 0
                              ? Math.max(0, Math.abs(gradient[j]) / loss.size() - lambdas[l])
                              : gradient[j] / loss.size() + Math.copySign(lambdas[l], beta[j])));
            })
        .max()
        .orElseThrow();
  }

  private static void gram(int n, int p) throws IOException, InterruptedException {
    Table table = Work.COX_FIT.data(n, p);
    Design design = Work.design(table, Workers.serial());
    double ours =
        Timing.best(
            threads -> Gram.of(design.columns(), design.outcome().weight(), Workers.serial())[0],
            1,
            10);
    double operations = (double) n * p * (p + 1) / 1e9;
    Markdown.header(
        "The Gram matrix of " + n + " × " + p + " on one thread, in GFLOP/s", "Ours", "R's BLAS");
    Markdown.row(
        Markdown.number(operations / ours, 1),
        Markdown.number(operations / peer("gram", table).orElseThrow()[0], 1));
  }

  static void growth() throws IOException, InterruptedException {
    Markdown.header(
        "From 20,000 to 200,000 rows of 11 columns, on one thread",
        "Work",
        "Seconds at 200,000",
        "Time grows by",
        "Memory allocated grows by");
    for (Work work :
        List.of(
            Work.COX_DIAGNOSTICS,
            Work.PATH,
            Work.SMOOTH_ONE,
            Work.PROJECTION,
            Work.FRAILTY,
            Work.LIN_YING,
            Work.VARYING,
            Work.PREDICT,
            Work.SCORE)) {
      Timing small = Timing.of(work, 20_000, 11, "4g", 2, NONE).orElseThrow();
      Timing large = Timing.of(work, 200_000, 11, "4g", 1, NONE).orElseThrow();
      Markdown.row(
          work,
          seconds(large.oneThread()),
          Markdown.number(large.oneThread() / small.oneThread(), 1),
          Markdown.number(large.allocated() / small.allocated(), 1));
    }
  }

  static void capacity() throws IOException, InterruptedException {
    Markdown.header(
        "One call on two threads, with the table in the same heap",
        "Work",
        "Rows",
        "Columns",
        "Heap",
        "Seconds");
    within(Work.INTERVALS, 600, 21, "1g");
    within(Work.PATH, 200, 50_000, "1g");
    within(Work.SMOOTH_THREE, 100_000, 11, "2g");
    within(Work.FRAILTY, 1_000_000, 8, "2g");
    within(Work.VARYING, 100_000, 7, "2g");
    within(Work.PREDICT, 10_000_000, 20, "512m");
    within(Work.COX, 10_000_000, 20, "5g");
    within(Work.COX, 10_000_000, 20, "7500m");
  }

  private static void within(Work work, int n, int p, String heap)
      throws IOException, InterruptedException {
    Markdown.row(
        work,
        n,
        p,
        heap,
        Timing.of(work, n, p, heap, 0, NONE)
            .map(timing -> seconds(timing.first()))
            .orElse("does not fit"));
  }
}
