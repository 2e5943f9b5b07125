package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Tables 1 to 4 of Ma and Luo (2014), and its scenarios at a size where selection is possible. */
final class MaLuo {
  private static final double[] ALPHA = {1.5, 0, 1, 0, 0};
  private static final double[] ONE = {1};
  static final List<String> FIVE = List.of("z1", "z2", "z3", "z4", "z5");

  private MaLuo() {}

  /** The paper's (V4, V5) are one variable; here they have a correlation of 0.5. */
  private static Table first(Random random, int n, double cc) {
    double[] w = random.doubles(n, 0, 3).toArray();
    double[] z = random.doubles(n).toArray();
    double[][] pair = Data.normal(random, n, 2, 0.5);
    double[][] v = {
      Vectors.of(n, i -> random.nextInt(2)),
      random.doubles(n).toArray(),
      random.doubles(n, 0, 2).toArray(),
      Vectors.scaled(pair[0], 0.5),
      Vectors.scaled(pair[1], 0.5)
    };
    return table(
        random,
        v,
        w,
        Matrices.combine(Vectors.of(n, i -> (1.2 + Math.sin(2 * w[i])) * z[i]), v, ALPHA),
        cc,
        new double[][] {z});
  }

  static Table second(Random random, int n, double cc) {
    double[] w = random.doubles(n, 0, 3).toArray();
    double[][] v = {random.doubles(n).toArray()};
    double[][] z = {
      random.doubles(n).toArray(),
      Vectors.of(n, i -> 0.5 + 0.5 * random.nextGaussian()),
      Vectors.of(n, i -> 0.5 + 0.5 * random.nextGaussian()),
      Vectors.of(n, i -> random.nextInt(2)),
      random.doubles(n, 0, 2).toArray()
    };
    return table(
        random,
        v,
        w,
        Vectors.of(
            n, i -> v[0][i] + (1.2 + Math.sin(2 * w[i])) * z[0][i] + 0.5 * w[i] * w[i] * z[2][i]),
        cc,
        z);
  }

  /** A normal covariate can make the printed hazard negative; such a row has next to none. */
  private static Table table(
      Random random, double[][] v, double[] w, double[] effects, double cc, double[][] z) {
    return Data.table(
        random,
        v,
        Vectors.of(w.length, i -> Math.log(Math.max(1e-6, 0.5 + 0.3 * w[i] * w[i] + effects[i]))),
        i -> cc * (0.5 + random.nextDouble()),
        Stream.concat(
                Stream.of(Column.ofNumbers("w", w)),
                IntStream.range(0, z.length).mapToObj(k -> Column.ofNumbers(FIVE.get(k), z[k])))
            .toArray(Column[]::new));
  }

  static AdditiveHazards.Builder learner(int varying, PenaltyType penalty) {
    return AdditiveHazards.builder(Data.options().build())
        .exposure("w")
        .varying(FIVE.subList(0, varying))
        .penalty(penalty);
  }

  private static double[] functions(Fit fit) {
    return Data.numbers(fit.result().table("functions"), "selected");
  }

  static void simulate(int replicates) {
    Markdown.header(
        "Ma and Luo, Tables 1 and 2: n = 200, cross-validated",
        "cc, penalty",
        "Correct zeros",
        "Wrong zeros",
        "a1: bias, SD, SE",
        "a3: bias, SD, SE",
        "Coverage",
        "Censored");
    constants(
        replicates,
        0.86,
        PenaltyType.SCAD,
        "2.73;0.12;0.074, 0.064, 0.077;0.055, 0.050, 0.057;0.96, 0.90;0.20");
    constants(
        replicates,
        0.86,
        PenaltyType.HARD,
        "2.76;0.11;0.073, 0.065, 0.077;0.048, 0.050, 0.057;0.91, 0.89;0.20");
    constants(
        replicates,
        0.86,
        PenaltyType.LASSO,
        "2.67;0.21;0.053, 0.063, 0.076;0.032, 0.056, 0.056;0.91, 0.88;0.20");
    constants(replicates, 0.86, PenaltyType.NONE, "");
    constants(
        replicates,
        0.35,
        PenaltyType.SCAD,
        "2.85;0.13;0.073, 0.070, 0.082;0.048, 0.062, 0.061;0.93, 0.94;0.30");
    constants(
        replicates,
        0.35,
        PenaltyType.HARD,
        "2.85;0.15;0.073, 0.072, 0.082;0.047, 0.060, 0.061;0.89, 0.90;0.30");
    constants(
        replicates,
        0.35,
        PenaltyType.LASSO,
        "-;-;0.040, 0.073, 0.081;0.028, 0.061, 0.060;0.92, 0.91;0.30");
    Markdown.header(
        "Ma and Luo, Table 3: n = 200, cross-validated",
        "cc, penalty",
        "Correct zeros",
        "Wrong zeros",
        "Censored");
    wholeFunctions(replicates, 1.24, PenaltyType.SCAD, "2.61;0.165;0.10");
    wholeFunctions(replicates, 1.24, PenaltyType.HARD, "2.79;0.195;0.10");
    wholeFunctions(replicates, 0.45, PenaltyType.SCAD, "2.625;0.48;0.30");
    wholeFunctions(replicates, 0.45, PenaltyType.HARD, "2.745;0.48;0.30");
  }

  static void large(int replicates) {
    Markdown.header(
        "Ma and Luo's scenarios at n = 10,000, by SCAD with our defaults",
        "Scenario",
        "Exactly the true terms and functions",
        "Intervals of the constants cover");
    Replicates runs =
        Replicates.run(
            replicates,
            random ->
                exact(
                    Fit.of(learner(1, PenaltyType.SCAD).build(), first(random, 10_000, 0.86)),
                    ALPHA,
                    1,
                    1));
    Markdown.row("I", runs.mean(0, 3), runs.shares(1, 2));
    runs =
        Replicates.run(
            replicates,
            random ->
                exact(
                    Fit.of(learner(5, PenaltyType.SCAD).build(), second(random, 10_000, 1.24)),
                    ONE,
                    1,
                    1,
                    0,
                    1,
                    0,
                    0));
    Markdown.row("II", runs.mean(0, 3), runs.shares(1));
  }

  private static double[] exact(Fit fit, double[] alpha, double... functions) {
    return Replicates.join(
        new double[] {
          fit.selection(alpha)[2] * Replicates.flag(Arrays.equals(functions, functions(fit)))
        },
        fit.covered(alpha));
  }

  private static void constants(int replicates, double cc, PenaltyType penalty, String paper) {
    Learner learner = learner(1, penalty).tuning(TuningRule.CV).folds(5).functionLambdas(1).build();
    Replicates runs =
        Replicates.run(
            replicates,
            random -> {
              Table table = first(random, 200, cc);
              Fit fit = Fit.of(learner, table);
              double[] kept = fit.selection(ALPHA);
              return Replicates.join(
                  Vectors.plus(fit.estimates(5), -1, ALPHA),
                  fit.byCovariate("std_error", 5),
                  fit.covered(ALPHA),
                  new double[] {3 - kept[1], 2 - kept[0], Data.censoredShare(table)});
            });
    IntFunction<String> accuracy =
        j -> Markdown.number(runs.average(j), 3) + ", " + runs.spreadAndError(j, 5 + j);
    Markdown.compared(
        cc + ", " + penalty,
        List.of(
            runs.mean(12, 2),
            runs.mean(13, 2),
            accuracy.apply(0),
            accuracy.apply(2),
            runs.shares(10, 11),
            Markdown.number(runs.average(14), 2)),
        paper);
  }

  private static void wholeFunctions(int replicates, double cc, PenaltyType penalty, String paper) {
    Learner learner = learner(5, penalty).tuning(TuningRule.CV).folds(5).build();
    Replicates runs =
        Replicates.run(
            replicates,
            random -> {
              Table table = second(random, 200, cc);
              double[] kept = functions(Fit.of(learner, table));
              return new double[] {
                3 - kept[2] - kept[4] - kept[5], 2 - kept[1] - kept[3], Data.censoredShare(table)
              };
            });
    Markdown.compared(
        cc + ", " + penalty,
        List.of(runs.mean(0, 2), runs.mean(1, 2), Markdown.number(runs.average(2), 2)),
        paper);
  }

  static void support(Table table) {
    List<String> varying =
        List.of(
            "scoma", "num.co", "charges", "avtisst", "meanbp", "wblc", "hrt", "resp", "temp",
            "bili", "crea", "sod", "adlsc");
    LearnerOptions options =
        LearnerOptions.builder("d.time", "death")
            .covariates(List.of("sex", "dzgroup", "race"))
            .reference("dzgroup", "ARF/MOSF w/Sepsis")
            .reference("race", "white")
            .build();
    Function<PenaltyType, Fit> by =
        penalty ->
            Fit.of(
                AdditiveHazards.builder(options)
                    .exposure("age")
                    .varying(varying)
                    .penalty(penalty)
                    .tuning(TuningRule.CV)
                    .build(),
                table);
    Fit scad = by.apply(PenaltyType.SCAD);
    Fit none = by.apply(PenaltyType.NONE);
    String[] paper = "0.6;1.1;1.7;1.8;3.4;7.4;4.2;0.7;-0.2;0.6;0.8;0".split(";", -1);
    Markdown.header(
        "Ma and Luo, Table 4, in deaths per 1000 days; " + (int) scad.summary("n") + " rows",
        "Term",
        "SCAD",
        "Unpenalized (SE)");
    for (int j = 0; j < paper.length; j++) {
      Markdown.compared(
          String.valueOf(scad.result().table("coefficients").column("term").text(j)),
          List.of(
              Markdown.number(1000 * scad.column("estimate")[j], 1),
              Markdown.number(1000 * none.column("estimate")[j], 1)
                  + " ("
                  + Markdown.number(1000 * none.column("std_error")[j], 1)
                  + ")"),
          paper[j]);
    }
    Column names = scad.result().table("functions").column("term");
    System.out.println(
        "\nFunctions kept: "
            + Arrays.stream(Vectors.where(names.size(), f -> functions(scad)[f] == 1))
                .mapToObj(names::text)
                .toList());
  }
}
