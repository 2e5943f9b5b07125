package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;

/** Our speed against R's packages. */
final class Benchmark {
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
    against("SCAD, 10-fold", Work.SCAD_CV, 2000, 500, "scad", "ncvreg", 3);
    against("One smooth", Work.SMOOTH_ONE, 500, 9, "gss", "gss::sscox", 100);
    against("Three smooths", Work.SMOOTH_THREE, 20_000, 11, "mgcv", "mgcv::gam", 5);
    against("Frailty", Work.FRAILTY, 20_000, 8, "frailty", "coxph, frailty()", 30);
    against("Lin-Ying", Work.LIN_YING, 10_000, 20, "timereg", "timereg::aalen", 10);
    gram(50_000, 200);
  }

  /** Work whose peer answers another question, or in another form, so that only times compare. */
  static void procedures() throws IOException, InterruptedException {
    Markdown.header("Seconds once warm", "Work", "Ours", "One thread", "Peer", "Its time", "Ratio");
    beside("The goal explain with inference", new Trial(Work.EXPLAIN, 200, 500), "cv.glmnet");
    Optimism.againstRms();
  }

  /** Fine and Gray's model with its sandwich, against crr and against our own Cox Learner. */
  static void competing() throws IOException, InterruptedException {
    Markdown.header("Seconds once warm", "Work", "Ours", "One thread", "Peer", "Its time", "Ratio");
    beside("Fine-Gray", new Trial(Work.FINE_GRAY, 5000, 10), "crr");
    Trial large = new Trial(Work.FINE_GRAY, 1_000_000, 10);
    double seconds = Timing.of(large).warm();
    Markdown.header(
        "Fine-Gray on 1,000,000 × 10",
        "Seconds",
        "Over the Cox Learner",
        "Over 100,000 rows",
        "Runs in 2 GB");
    Markdown.row(
        Markdown.seconds(seconds),
        Markdown.number(seconds / Timing.of(new Trial(Work.COX, 1_000_000, 10)).warm(), 1),
        Markdown.number(seconds / Timing.of(new Trial(Work.FINE_GRAY, 100_000, 10)).warm(), 1),
        Timing.once(large, "2g").isPresent() ? "yes" : "no");
  }

  private static void beside(String title, Trial trial, String name)
      throws IOException, InterruptedException {
    double theirs = peer(name, trial.work().data(trial.rows(), trial.columns())).orElseThrow()[0];
    Timing ours = Timing.of(trial);
    Markdown.row(
        String.format(Locale.ROOT, "%s, %,d × %,d", title, trial.rows(), trial.columns()),
        Markdown.seconds(ours.warm()),
        Markdown.seconds(ours.oneThread()),
        name,
        Markdown.seconds(theirs),
        Markdown.number(theirs / ours.warm(), 1));
  }

  /** A temporary file with the columns time, status, group and then the covariates. */
  static Path written(Table table) throws IOException {
    Path file = Files.createTempFile("peer", ".bin");
    Doubles.write(
        file,
        Stream.concat(Stream.of("time", "status", "group"), table.schema().names().stream().skip(3))
            .map(column -> Data.numbers(table, column)));
    return file;
  }

  /** The peer's seconds and then its answer; empty where it is not installed. */
  private static Optional<double[]> peer(String name, Table table)
      throws IOException, InterruptedException {
    Path file = written(table);
    try {
      return Rscript.tried("peer.R", name, file.toString(), "" + table.rowCount(), file.toString())
          ? Optional.of(Doubles.read(file))
          : Optional.empty();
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
    double[] theirs = Arrays.copyOfRange(peer, 1, peer.length);
    Trial trial = new Trial(work, n, p);
    Timing ours = Timing.of(trial);
    String agreement =
        String.format(
            Locale.ROOT,
            "%.0e",
            Vectors.maxAbs(Vectors.plus(ours.answer(), -1, theirs)) / Vectors.maxAbs(theirs));
    Markdown.row(
        label,
        name,
        Markdown.seconds(peer[0]),
        Markdown.seconds(ours.first()),
        Markdown.seconds(ours.warm()),
        Markdown.seconds(ours.oneThread()),
        Math.round(PeakHeap.megabytes(trial)),
        Markdown.number(peer[0] / ours.warm(), 1),
        goal,
        agreement);
  }

  private static void gram(int n, int p) throws IOException, InterruptedException {
    Table table = Work.COX_FIT.data(n, p);
    Design design = Work.design(table, Workers.serial());
    double ours =
        Timing.best(
            threads -> Gram.of(design.columns(), design.outcome().weight(), Workers.serial())[0],
            1);
    double operations = (double) n * p * (p + 1) / 1e9;
    Markdown.header(
        "The Gram matrix of " + n + " × " + p + " on one thread, in GFLOP/s", "Ours", "R's BLAS");
    Markdown.row(
        Markdown.number(operations / ours, 1),
        Markdown.number(operations / peer("gram", table).orElseThrow()[0], 1));
  }
}
