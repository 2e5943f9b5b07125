package org.survsel.validation;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;

/**
 * How long a run on one thread goes without a look at its cancellation, and without a report of
 * progress.
 */
public final class Pauses {
  private long last = System.nanoTime();
  private long longest;

  private Pauses() {}

  private void end() {
    long now = System.nanoTime();
    longest = Math.max(longest, now - last);
    last = now;
  }

  private double longestSeconds() {
    end();
    return longest / 1e9;
  }

  static void compare() throws IOException, InterruptedException {
    Markdown.header(
        "Seconds of a first call on one thread, and its longest pauses",
        "Work",
        "Whole run",
        "Between looks at a cancel",
        "Between reports");
    row("Cox Learner", new Trial(Work.COX_ROBUST, 1_000_000, 20));
    row("Goal predict with shapes", new Trial(Work.SHAPED_PREDICT, 20_000, 50));
    row("Goal explain", new Trial(Work.EXPLAIN, 200, 50_000));
    row("Semiparametric Cox", new Trial(Work.SMOOTH_THREE, 100_000, 11));
    row("KL Projection", new Trial(Work.PROJECTION, 200_000, 11));
    row("Frailty Learner", new Trial(Work.FRAILTY, 200_000, 8));
    row("EL Interval", new Trial(Work.INTERVALS, 600, 21));
    row("Additive Hazards", new Trial(Work.VARYING, 100_000, 7));
    row("Fine-Gray", new Trial(Work.FINE_GRAY, 1_000_000, 10));
    row("Parametric spline", new Trial(Work.SPLINE, 500_000, 10));
    row("Survival Curves", new Trial(Work.CURVES, 1_000_000, 8));
    row("Survival Scorer", new Trial(Work.SCORE, 500_000, 10));
    row("Survival Validator", new Trial(Work.BOOTSTRAP, 2982, 5));
    row("Survival Effects", new Trial(Work.EFFECTS, 200_000, 10));
  }

  private static void row(String title, Trial trial) throws IOException, InterruptedException {
    double[] seconds = trial.measure(Pauses.class, "-Xmx4g").orElseThrow();
    Markdown.row(
        String.format(Locale.ROOT, "%s, %,d × %,d", title, trial.rows(), trial.columns()),
        Markdown.number(seconds[0], 1),
        Markdown.number(seconds[1], 1),
        Markdown.number(seconds[2], 1));
  }

  public static void main(String[] args) throws IOException {
    Trial.serve(
        args,
        run -> {
          Pauses whole = new Pauses();
          Pauses looks = new Pauses();
          Pauses reports = new Pauses();
          Objects.requireNonNull(
              run.apply(
                  new Caller(
                      1,
                      (fraction, stage) -> reports.end(),
                      () -> {
                        looks.end();
                        return false;
                      })));
          return new double[] {
            whole.longestSeconds(), looks.longestSeconds(), reports.longestSeconds()
          };
        });
  }
}
