package org.survsel.validation;

import java.io.IOException;
import java.util.Locale;

/** Our growth with the rows, and the heaps that large fits need. */
final class Scale {
  private static final int FEW_ROWS = 20_000;
  private static final int COLUMNS = 11;

  /** A smaller peak is the noise of measuring it. */
  private static final double LEAST_MEGABYTES = 1;

  private Scale() {}

  static void growth() throws IOException, InterruptedException {
    Markdown.header(
        "From 20,000 to 200,000 rows of 11 columns, on two threads",
        "Work",
        "Seconds at 200,000",
        "Time grows by",
        "Peak heap at 200,000, MB",
        "Peak heap grows by");
    grow("Cox Learner, with all residuals", Work.COX_RESIDUALS);
    grow("The same with robust variance", Work.COX_ROBUST);
    grow("Penalized Path", Work.PATH);
    grow("Semiparametric Cox", Work.SMOOTH_ONE);
    grow("KL Projection", Work.PROJECTION);
    grow("Frailty Learner", Work.FRAILTY);
    grow("EL Interval", Work.INTERVALS);
    grow("Additive Hazards, constant", Work.LIN_YING);
    grow("Additive Hazards, varying", Work.VARYING);
    grow("Parametric, Weibull", Work.WEIBULL);
    grow("Survival Predictor", Work.PREDICT);
    grow("Survival Scorer", Work.SCORE);
  }

  private static void grow(String title, Work work) throws IOException, InterruptedException {
    Trial small = new Trial(work, FEW_ROWS, COLUMNS);
    Trial large = new Trial(work, 10 * FEW_ROWS, COLUMNS);
    double seconds = Timing.of(large, 2).warm();
    double heap = PeakHeap.megabytes(large);
    Markdown.row(
        title,
        Markdown.seconds(seconds),
        Markdown.number(seconds / Timing.of(small, 2).warm(), 1),
        Math.round(heap),
        heap < LEAST_MEGABYTES ? "none" : Markdown.number(heap / PeakHeap.megabytes(small), 1));
  }

  static void capacity() throws IOException, InterruptedException {
    Markdown.header(
        "A first call on two threads, with the table in the same heap",
        "Work",
        "Rows",
        "Columns",
        "Heap",
        "Seconds");
    within("EL Interval, all coefficients", new Trial(Work.INTERVALS, 600, 21), "1g");
    within("Penalized Path, with inference", new Trial(Work.EXPLAIN, 200, 50_000), "1g");
    within("Semiparametric Cox, three smooths", new Trial(Work.SMOOTH_THREE, 100_000, 11), "2g");
    within("Frailty Learner, clusters of ten", new Trial(Work.FRAILTY, 1_000_000, 8), "2g");
    within("Additive Hazards, five varying", new Trial(Work.VARYING, 100_000, 7), "2g");
    within("Fine-Gray", new Trial(Work.FINE_GRAY, 1_000_000, 10), "2g");
    within("Survival Effects", new Trial(Work.EFFECTS, 1_000_000, 10), "2g");
    within(
        "Validator, imputed goal predict of pbc",
        new Trial(Work.IMPUTED_VALIDATION, 418, 17),
        "1g");
    within("The same with shapes", new Trial(Work.SHAPED_VALIDATION, 418, 17), "1g");
    within("Survival Predictor", new Trial(Work.PREDICT, 10_000_000, 20), "512m");
    within("Cox Learner, with all residuals", new Trial(Work.COX_RESIDUALS, 10_000_000, 20), "5g");
  }

  private static void within(String title, Trial trial, String heap)
      throws IOException, InterruptedException {
    Markdown.row(
        title,
        String.format(Locale.ROOT, "%,d", trial.rows()),
        String.format(Locale.ROOT, "%,d", trial.columns()),
        heap,
        Timing.once(trial, heap).map(Markdown::seconds).orElse("does not fit"));
  }
}
