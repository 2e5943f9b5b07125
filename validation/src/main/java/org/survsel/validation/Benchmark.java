package org.survsel.validation;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;

/** Our speed against other programs, in rounds that take turns. */
final class Benchmark {
  private static final int ROUNDS = 5;

  /** A peer that takes longer than this runs in the first round alone. */
  private static final double SLOW_SECONDS = 10;

  private static final Peer GLMNET = Peer.inNewerR("glmnet 5", "glmnet");
  private static final Peer CV_GLMNET = Peer.inNewerR("cv.glmnet 5", "cv.glmnet");

  /** Only the work whose title has this word is timed. */
  private final String word;

  private Benchmark(String word) {
    this.word = word;
  }

  static void run(String word) throws IOException, InterruptedException {
    Markdown.header(
        "The peer's time over ours: the median of five rounds, and their range",
        "Work",
        "Peer",
        "Our seconds, first and warm",
        "First call",
        "Warm",
        "Answers");
    Benchmark benchmark = new Benchmark(word);
    benchmark.analyses();
    benchmark.paths();
    benchmark.fits();
  }

  private void analyses() throws IOException, InterruptedException {
    timed(
        "Goal predict, a quarter of the columns categories",
        new Trial(Work.CATEGORIES, 3000, 80),
        Peer.inNewerR("cv.glmnet 5", "categories"));
    timed(
        "Goal predict with shapes",
        new Trial(Work.SHAPED_PREDICT, 5000, 50),
        Peer.inNewerR("cv.glmnet 5 on the same curves", "curves"));
    timed(
        "Goal explain with shapes",
        new Trial(Work.SHAPED_EXPLAIN, 5000, 50),
        new Peer.Own("Ours with lines", Work.STRAIGHT_EXPLAIN, 2));
    timed(
        "Scorer at one time",
        new Trial(Work.SCORE_ONCE, 200_000, 10),
        Peer.inR("concordance twice, Score", "score"));
    timed(
        "Survival Curves of two groups",
        new Trial(Work.CURVES, 200_000, 8),
        Peer.inR("survfit, survdiff", "survfit"));
    timed(
        "Validator, 200 bootstrap resamples",
        new Trial(Work.BOOTSTRAP, 2982, 5),
        Peer.inR("rms::validate", "rms"),
        new Peer.Own("Ours on one thread", Work.BOOTSTRAP, 1));
    timed(
        "Effects, 200 resamples",
        new Trial(Work.EFFECTS, 5000, 10),
        Peer.inR("riskRegression::ate", "ate"),
        new Peer.Own("Ours on one thread", Work.EFFECTS, 1));
  }

  private void paths() throws IOException, InterruptedException {
    Peer adelie = Peer.inR("adelie", "adelie");
    // scikit-survival's time grows with the square of the rows.
    path("Lasso", Work.LASSO, 50_000, 200, 1e-4, GLMNET, Peer.inR("glmnet 4.1", "glmnet"), adelie);
    path(
        "Lasso",
        Work.LASSO,
        500,
        10_000,
        0.05,
        GLMNET,
        adelie,
        new Peer.Script("scikit-survival", System.getenv("PYTHON"), "python/paths.py", "coxnet"));
    path("Elastic net near ridge", Work.NEAR_RIDGE, 60, 5100, 0.01, GLMNET);
    path("Goal predict", Work.PREDICTING, 5000, 200, 1e-4, CV_GLMNET);
    fit("SCAD by cross-validation", new Trial(Work.SCAD_CV, 2000, 500), Peer.inR("ncvreg", "scad"));
  }

  private void fits() throws IOException, InterruptedException {
    fit("Cox Learner", new Trial(Work.COX, 1_000_000, 20), Peer.inR("coxph", "coxph"));
    fit("Cox fit alone", new Trial(Work.COX_FIT, 50_000, 200), Peer.inR("coxph.fit", "cox"));
    fit("One smooth", new Trial(Work.SMOOTH_ONE, 300, 9), Peer.inR("gss::sscox", "gss"));
    fit("Three smooths", new Trial(Work.SMOOTH_THREE, 20_000, 11), Peer.inR("mgcv::gam", "mgcv"));
    fit("Frailty", new Trial(Work.FRAILTY, 20_000, 8), Peer.inR("coxph with frailty()", "frailty"));
    fit(
        "Additive hazards",
        new Trial(Work.LIN_YING, 10_000, 20),
        Peer.inR("timereg::aalen", "timereg"));
    fit("Fine-Gray", new Trial(Work.FINE_GRAY, 5000, 10), Peer.inR("cmprsk::crr", "crr"));
    fit("Weibull", new Trial(Work.WEIBULL, 200_000, 10), Peer.inR("survreg", "survreg"));
    timed(
        "Parametric spline",
        new Trial(Work.SPLINE, 20_000, 10),
        Peer.inNewerR("flexsurvspline", "flexsurv"));
  }

  /** The peer answers another question, or in another form, so that only times compare. */
  private void timed(String title, Trial trial, Peer... peers)
      throws IOException, InterruptedException {
    race(title, trial, (ours, theirs) -> "", peers);
  }

  private void fit(String title, Trial trial, Peer peer) throws IOException, InterruptedException {
    race(
        title,
        trial,
        (ours, theirs) ->
            String.format(
                Locale.ROOT,
                "Differ by %.0e",
                Vectors.maxAbs(Vectors.plus(ours, -1, theirs)) / Vectors.maxAbs(theirs)),
        peer);
  }

  private void path(String title, Work work, int n, int p, double range, Peer... peers)
      throws IOException, InterruptedException {
    if (title.contains(word)) {
      Conditions conditions = new Conditions(work.data(n, p), work.alpha());
      double[] lambdas = conditions.lambdas(range);
      race(
          title,
          new Trial(work, n, p, lambdas),
          (ours, theirs) ->
              work == Work.PREDICTING
                  ? ""
                  : "Solved to "
                      + conditions.describe(lambdas, ours)
                      + ", the peer to "
                      + conditions.describe(lambdas, theirs),
          peers);
    }
  }

  private void race(
      String title, Trial trial, BiFunction<double[], double[], String> agreement, Peer... peers)
      throws IOException, InterruptedException {
    if (!title.contains(word)) {
      return;
    }
    List<Timing> ours = new ArrayList<>();
    List<List<Timing>> theirs =
        Stream.of(peers).<List<Timing>>map(peer -> new ArrayList<>()).toList();
    for (int round = 0;
        round < ROUNDS && (round == 0 || theirs.stream().anyMatch(each -> !each.isEmpty()));
        round++) {
      for (int k = 0; k < peers.length; k++) {
        List<Timing> known = theirs.get(k);
        if (round == 0 || (!known.isEmpty() && known.get(0).first() < SLOW_SECONDS)) {
          peers[k].time(trial).ifPresent(known::add);
        } else if (!known.isEmpty()) {
          known.add(known.get(0));
        }
      }
      ours.add(Timing.of(trial, 2));
    }
    String work = String.format(Locale.ROOT, "%s, %,d × %,d", title, trial.rows(), trial.columns());
    for (int k = 0; k < peers.length; k++) {
      List<Timing> peer = theirs.get(k);
      if (peer.size() < ROUNDS) {
        Markdown.row(work, peers[k].title(), "", "", "", "Failed, or is not installed");
        continue;
      }
      Markdown.row(
          work,
          peers[k].title(),
          twoDigits(median(ours.stream().mapToDouble(Timing::first)))
              + ", "
              + twoDigits(median(ours.stream().mapToDouble(Timing::warm))),
          ratios(peer, ours, Timing::first),
          ratios(peer, ours, Timing::warm),
          agreement.apply(ours.get(0).answer(), peer.get(0).answer()));
    }
  }

  private static String ratios(
      List<Timing> peer, List<Timing> ours, ToDoubleFunction<Timing> seconds) {
    double[] each =
        Vectors.of(
            ROUNDS, r -> seconds.applyAsDouble(peer.get(r)) / seconds.applyAsDouble(ours.get(r)));
    Arrays.sort(each);
    return twoDigits(each[ROUNDS / 2])
        + " ("
        + twoDigits(each[0])
        + " to "
        + twoDigits(each[ROUNDS - 1])
        + ")";
  }

  static double median(DoubleStream values) {
    return Vectors.quantile(values.sorted().toArray(), 0.5);
  }

  private static String twoDigits(double value) {
    return new BigDecimal(value).round(new MathContext(2)).toPlainString();
  }
}
