package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Algorithm;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.KlProjection;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.Smoothing;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Tables 1 to 3 of Du, Ma and Liang (2010), and our defaults in their design. */
final class DuMaLiang {
  private static final DoubleUnaryOperator WAVE =
      w -> 1.5 * Math.sin(2 * Math.PI * w - Math.PI / 2);
  private static final DoubleUnaryOperator BOWL =
      w -> 4 * (w - 0.3) * (w - 0.3) + 4.7 * Math.exp(-w) - 3.4643;
  private static final double[] GRID = Vectors.of(100, k -> (k + 0.5) / 100);

  /** The paper gives the censored share, and not the rate of its exponential censoring times. */
  private record Setting(
      String name,
      int n,
      DoubleUnaryOperator first,
      DoubleUnaryOperator second,
      double censoringRate) {
    static Setting of(
        String name,
        int n,
        DoubleUnaryOperator first,
        DoubleUnaryOperator second,
        double censored) {
      Random random = new Random(1);
      double[] linear =
          Data.predictor(
              Data.normal(random, 50_000, SparseDesign.P, SparseDesign.RHO), SparseDesign.BETA);
      double[] hazard =
          Vectors.of(
              linear.length,
              i ->
                  Math.exp(
                      linear[i]
                          + first.applyAsDouble(random.nextDouble())
                          + second.applyAsDouble(random.nextDouble())));
      double rate = 1;
      for (int step = 0; step < 50; step++) {
        double trial = rate;
        rate *=
            censored / Arrays.stream(hazard).map(h -> trial / (trial + h)).average().orElseThrow();
      }
      return new Setting(name + ", " + n, n, first, second, rate);
    }

    Table draw(Random random) {
      double[][] x = Data.normal(random, n, SparseDesign.P, SparseDesign.RHO);
      double[] w1 = random.doubles(n).toArray();
      double[] w2 = random.doubles(n).toArray();
      double[] smooth =
          Vectors.of(n, i -> first.applyAsDouble(w1[i]) + second.applyAsDouble(w2[i]));
      return Data.table(
          random,
          x,
          Matrices.combine(smooth, x, SparseDesign.BETA),
          i -> Data.exponential(random, censoringRate),
          Column.ofNumbers("w1", w1),
          Column.ofNumbers("w2", w2),
          Column.ofNumbers("known", smooth));
    }
  }

  private DuMaLiang() {}

  private static List<Setting> settings() {
    return List.of(
        Setting.of("Wave", 150, WAVE, w -> 0, 0.23),
        Setting.of("Bowl", 150, BOWL, w -> 0, 0.4),
        Setting.of("Wave", 500, WAVE, w -> 0, 0.23),
        Setting.of("Bowl", 500, BOWL, w -> 0, 0.4));
  }

  private static SemiparametricCox.Builder defaults() {
    return SemiparametricCox.builder(Data.options().exclude(List.of("w2", "known")).build())
        .smooth("w1");
  }

  static SemiparametricCox.Builder published(SemiparametricCox.Builder builder, boolean scad) {
    builder.smoothing(Smoothing.CV).tuning(TuningRule.AIC);
    return scad ? builder.algorithm(Algorithm.ONE_STEP) : builder.penalty(PenaltyType.EAS);
  }

  static void linearTerms(int replicates) {
    Markdown.header(
        "Du, Ma and Liang, Tables 1 and 2",
        "Curve, n, method",
        "MRME",
        "True terms kept",
        "Null terms kept",
        "Exactly the true terms",
        "b1: SD, SE",
        "b4: SD, SE",
        "b7: SD, SE",
        "Intervals cover",
        "Bands cover",
        "Squared error of the curve");
    List<List<String>> paper =
        List.of(
            List.of(
                "0.168",
                "0.475",
                "0.409;2.998;0.825;0.476;0.124, 0.113;0.141, 0.121;0.135, 0.109",
                "0.387;2.998;0.959;0.444"),
            List.of(
                "0.167",
                "0.711",
                "0.518;2.996;0.949;0.430;0.159, 0.135;0.188, 0.145;0.155, 0.128",
                "0.563;2.998;1.131;0.378"),
            List.of(
                "0.056",
                "0.431",
                "0.396;3;0.717;0.525;0.065, 0.059;0.073, 0.063;0.062, 0.057",
                "0.375;3;0.736;0.540"),
            List.of(
                "0.057",
                "0.712",
                "0.619;3;0.749;0.512;0.075, 0.070;0.088, 0.076;0.078, 0.066",
                "0.628;3;0.776;0.529"));
    SemiparametricCox.Builder oracle =
        SemiparametricCox.builder(Data.options().covariates(SparseDesign.TRUE_TERMS).build())
            .smooth("w1")
            .penalty(PenaltyType.NONE)
            .smoothing(Smoothing.CV);
    Learner smoothOracle = oracle.build();
    Learner straight = oracle.smoothingParameters(1e9).build();
    for (int s = 0; s < paper.size(); s++) {
      Setting setting = settings().get(s);
      row(replicates, setting, "A: straight line", straight, paper.get(s).get(0));
      row(replicates, setting, "B: true terms, CV", smoothOracle, paper.get(s).get(1));
      row(
          replicates,
          setting,
          "C: one-step SCAD",
          published(defaults(), true).build(),
          paper.get(s).get(2));
      row(
          replicates,
          setting,
          "D: adaptive lasso",
          published(defaults(), false).build(),
          paper.get(s).get(3));
      row(replicates, setting, "our defaults", defaults().build(), "");
    }
  }

  private static void row(
      int replicates, Setting setting, String method, Learner learner, String paper) {
    Learner oracle =
        CoxLearner.builder(
                Data.options().covariates(SparseDesign.TRUE_TERMS).offset("known").build())
            .build();
    double[] truth = Arrays.stream(GRID).map(setting.first()).toArray();
    Replicates runs =
        Replicates.run(
            replicates,
            random -> {
              Table table = setting.draw(random);
              Fit fit = Fit.of(learner, table);
              double[] curve = curve(fit);
              double ratio =
                  modelError(Fit.of(oracle, table), truth, truth) / modelError(fit, curve, truth);
              double squares =
                  Arrays.stream(Vectors.plus(curve, -1, truth))
                      .map(error -> error * error)
                      .average()
                      .orElseThrow();
              return Replicates.join(
                  new double[] {ratio},
                  fit.selection(SparseDesign.BETA),
                  SparseDesign.estimatesAndErrors(fit),
                  fit.covered(SparseDesign.BETA),
                  new double[] {bandCoverage(fit, table, setting), squares});
            });
    Markdown.compared(
        setting.name() + ", " + method,
        List.of(
            runs.median(0, 2),
            runs.mean(1, 2),
            runs.mean(2, 2),
            runs.mean(3, 3),
            runs.spreadAndError(4, 7),
            runs.spreadAndError(5, 8),
            runs.spreadAndError(6, 9),
            runs.shares(10, 11, 12),
            runs.shares(13),
            runs.mean(14, 4)),
        paper);
  }

  /** The fitted curve on the grid, with the paper's integral of 0. */
  private static double[] curve(Fit fit) {
    SurvivalModel model = fit.result().model().orElseThrow();
    Table grid =
        new Table(
            model.spec().columns().stream()
                .map(
                    name ->
                        Column.ofNumbers(name, name.equals("w1") ? GRID : new double[GRID.length]))
                .toList());
    double[] eta =
        Data.numbers(
            SurvivalPredictor.builder()
                .build()
                .run(model, grid, Fit.ONE_THREAD)
                .table("predictions"),
            "linear_predictor");
    double mean = Vectors.sum(eta) / eta.length;
    return Vectors.of(eta.length, k -> eta[k] - mean);
  }

  /** The expectation splits, since U and W are independent. */
  private static double modelError(Fit fit, double[] curve, double[] truth) {
    double[] b = fit.estimates(SparseDesign.P);
    ToDoubleBiFunction<double[], double[]> overW =
        (f, g) ->
            IntStream.range(0, f.length)
                .mapToDouble(k -> Math.exp(-f[k] - g[k]))
                .average()
                .orElseThrow();
    return SparseDesign.moment(b, b) * overW.applyAsDouble(curve, curve)
        - 2 * SparseDesign.moment(b, SparseDesign.BETA) * overW.applyAsDouble(curve, truth)
        + SparseDesign.moment(SparseDesign.BETA, SparseDesign.BETA)
            * overW.applyAsDouble(truth, truth);
  }

  private static double bandCoverage(Fit fit, Table table, Setting setting) {
    Table curves = fit.result().table("curves");
    double mean = Vectors.sum(Data.numbers(table, "known")) / table.rowCount();
    return IntStream.range(0, curves.rowCount())
        .mapToDouble(
            k -> {
              double truth = setting.first().applyAsDouble(curves.column("x").number(k)) - mean;
              return Replicates.flag(
                  curves.column("lower").number(k) <= truth
                      && truth <= curves.column("upper").number(k));
            })
        .average()
        .orElseThrow();
  }

  static void smoothTerms(int replicates) {
    Markdown.header(
        "Du, Ma and Liang, Table 3, with our defaults",
        "Curves, n",
        "Keeps W1",
        "Keeps W2",
        "Keeps W1:W2",
        "Correct");
    List<String> paper =
        List.of("1;0.036;-;0.964", "1;0.304;-;0.696", "1;0.002;-;0.998", "1;0.062;-;0.938");
    for (int s = 0; s < paper.size(); s++) {
      projections(replicates, settings().get(s), false, paper.get(s));
    }
    DoubleUnaryOperator weakWave = WAVE.andThen(value -> 0.7 * value);
    DoubleUnaryOperator weakBowl = BOWL.andThen(value -> 0.3 * value);
    projections(
        replicates,
        Setting.of("0.7 wave + 0.3 bowl", 150, weakWave, weakBowl, 0.25),
        true,
        "1;0.998;0.084;0.914");
    projections(
        replicates,
        Setting.of("0.7 wave + 0.3 bowl", 300, weakWave, weakBowl, 0.25),
        true,
        "1;1;0.013;0.987");
    projections(
        replicates, Setting.of("Wave + bowl", 150, WAVE, BOWL, 0.39), true, "1;0.672;0.201;0.471");
    projections(
        replicates, Setting.of("Wave + bowl", 300, WAVE, BOWL, 0.39), true, "1;0.616;0.096;0.520");
  }

  private static void projections(int replicates, Setting setting, boolean both, String paper) {
    Learner learner =
        (both ? defaults().smoothInteraction("w1", "w2") : defaults().smooth("w2")).build();
    Replicates runs =
        Replicates.run(
            replicates,
            random -> {
              Table table = setting.draw(random);
              Fit fit = Fit.of(learner, table);
              boolean pair = both && ratio(fit, table, "w1", "w2") >= 0.05;
              boolean first = pair || ratio(fit, table, "w2") >= 0.05;
              boolean second = pair || ratio(fit, table, "w1") >= 0.05;
              return Stream.of(first, second, pair, first && second == both && !pair)
                  .mapToDouble(Replicates::flag)
                  .toArray();
            });
    Markdown.compared(
        setting.name(),
        IntStream.range(0, 4).mapToObj(figure -> runs.mean(figure, 3)).toList(),
        paper);
  }

  static double ratio(Fit fit, Table table, String... kept) {
    return KlProjection.builder()
        .keep(List.of(kept))
        .build()
        .run(fit.result().model().orElseThrow(), table, Fit.ONE_THREAD)
        .table("projections")
        .column("ratio")
        .number(0);
  }
}
