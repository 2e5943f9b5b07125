package org.survsel.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Whether the table inference holds its level, and what imputation gains. */
final class AfterSelection {
  private static final double[] STRONG = {0.8, 0, 0, 1, 0, 0, 0.6};
  private static final double[] WEAK = {
    0.8, 0, 0, 1, 0, 0, 0.6, 0, 0, 0.3, 0, 0, 0.25, 0, 0, 0.2, 0, 0, 0.15
  };
  private static final int ROWS = 200;
  private static final double CENSORING_RATE = 0.33;

  private AfterSelection() {}

  static Table draw(Random random, int n, int p, double[] effects) {
    double[][] x = Data.normal(random, n, p, SparseDesign.RHO);
    return Data.table(
        random,
        x,
        Data.predictor(x, Arrays.copyOf(effects, p)),
        i -> Data.exponential(random, CENSORING_RATE));
  }

  /**
   * Three strata with their own hazards, about 25 different times, and a level with an effect of 1.
   */
  private static Table tied(Random random) {
    double[][] x = Data.normal(random, ROWS, 20, SparseDesign.RHO);
    int[] site = random.ints(ROWS, 0, 3).toArray();
    int[] level = random.ints(ROWS, 0, 4).toArray();
    double[] linear = Data.predictor(x, Arrays.copyOf(WEAK, x.length));
    Table table =
        Data.table(
            random,
            x,
            Vectors.of(ROWS, i -> linear[i] + 0.4 * (site[i] - 1) + (level[i] == 3 ? 1 : 0)),
            i -> Data.exponential(random, CENSORING_RATE),
            Column.ofNumbers("site", Vectors.of(ROWS, i -> site[i])),
            Column.ofTexts(
                "f", Arrays.stream(level).mapToObj(k -> "L" + k).toArray(String[]::new)));
    int[] rank = IndexSort.denseRanks(Data.numbers(table, "time"));
    return Subtables.with(
        table,
        List.of(Column.ofNumbers("time", Vectors.of(ROWS, i -> 1 + Math.floor(rank[i] / 8.0)))));
  }

  /**
   * Other columns lose values more often where x7 is high, so that about 41% of the rows lack one.
   */
  private record Gaps(double rarity, List<String> columns) {
    static final Gaps NONE = new Gaps(0, List.of());
    static final Gaps SPREAD =
        new Gaps(2.95, List.of("x1", "x2", "x3", "x4", "x5", "x6", "x8", "x9", "x10"));
    static final Gaps CONCENTRATED = new Gaps(2.05, List.of("x1", "x2", "x4", "x5"));
  }

  private static Table incomplete(Table table, Gaps loss, Random random) {
    double[] cause = Data.numbers(table, "x7");
    List<Column> columns = new ArrayList<>();
    for (String name : loss.columns) {
      double[] values = new double[cause.length];
      for (int i = 0; i < values.length; i++) {
        double chance = 1 / (1 + Math.exp(loss.rarity - 0.7 * cause[i]));
        values[i] = random.nextDouble() < chance ? Double.NaN : table.column(name).number(i);
      }
      columns.add(Column.ofNumbers(name, values));
    }
    return Subtables.with(table, columns);
  }

  static Learner explain(LearnerOptions.Builder options) {
    return PenalizedPath.builder(options.build()).goal(Goal.EXPLAIN).build();
  }

  private static double truth(String term, double[] effects) {
    if (term.startsWith("f")) {
      return term.equals("f=L3") || term.equals("f") ? 1 : 0;
    }
    int j = Integer.parseInt(term.substring(1)) - 1;
    return j < effects.length ? effects[j] : 0;
  }

  /**
   * Coverage of strong, weak and null terms; any false finding; strong terms found, and selected.
   */
  private static double[] figures(Table inference, double[] effects) {
    double[] truth =
        Vectors.of(
            inference.rowCount(),
            k -> truth(String.valueOf(inference.column("term").text(k)), effects));
    BiFunction<DoublePredicate, IntPredicate, Double> share =
        (kind, holds) ->
            Arrays.stream(
                    Vectors.where(
                        truth.length,
                        k -> kind.test(truth[k]) && inference.column("df").number(k) == 1))
                .mapToDouble(k -> Replicates.flag(holds.test(k)))
                .average()
                .orElse(Double.NaN);
    IntPredicate covers =
        k ->
            inference.column("lower").number(k) <= truth[k]
                && truth[k] <= inference.column("upper").number(k);
    IntPredicate found = k -> inference.column("p_adjusted").number(k) < 0.05;
    return new double[] {
      share.apply(beta -> beta > 0.5, covers),
      share.apply(beta -> beta > 0 && beta < 0.5, covers),
      share.apply(beta -> beta == 0, covers),
      Replicates.flag(
          IntStream.range(0, truth.length).anyMatch(k -> truth[k] == 0 && found.test(k))),
      share.apply(beta -> beta > 0.5, found),
      share.apply(beta -> beta > 0.5, k -> inference.column("selected").number(k) == 1)
    };
  }

  private static void row(
      String name, int count, double[] effects, Learner learner, Function<Random, Table> data) {
    Replicates all =
        Replicates.run(
            count,
            random ->
                figures(Fit.of(learner, data.apply(random)).result().table("inference"), effects));
    Markdown.row(
        name,
        all.shares(0, 1, 2).replace("NaN", "none"),
        all.shares(3),
        all.shares(4),
        all.shares(5));
  }

  static void simulate(int count) {
    Markdown.header(
        "The goal explain on 200 rows, with about 140 events",
        "Design",
        "Strong, weak and null terms covered",
        "Family-wise error",
        "Strong terms found",
        "Selected");
    Learner plain = explain(Data.options());
    row("A: 20 columns", count, STRONG, plain, random -> draw(random, ROWS, 20, STRONG));
    row("B: with four weak effects", count, WEAK, plain, random -> draw(random, ROWS, 20, WEAK));
    row("C: B with 500 columns", count, WEAK, plain, random -> draw(random, ROWS, 500, WEAK));
    row(
        "B with heavy ties, strata and a category",
        count,
        WEAK,
        explain(Data.options().strata(List.of("site"))),
        AfterSelection::tied);
    row(
        "B with 41% incomplete rows",
        count,
        WEAK,
        explain(Data.options().missing(MissingValues.IMPUTE)),
        random -> incomplete(draw(random, ROWS, 20, WEAK), Gaps.CONCENTRATED, random));
  }

  static void missingValues(int count) {
    Markdown.header(
        "The goal explain on 300 rows of 10 columns, of which 41% are incomplete",
        "Missing values",
        "Rows used",
        "Error of the true terms",
        "Covered in coefficients, inference",
        "Exactly the true model");
    missingRow("None", Gaps.NONE, MissingValues.DROP, count);
    for (MissingValues policy : List.of(MissingValues.DROP, MissingValues.IMPUTE)) {
      missingRow("In nine columns: " + Wording.word(policy), Gaps.SPREAD, policy, count);
      missingRow(
          "In four, with the two strongest: " + Wording.word(policy),
          Gaps.CONCENTRATED,
          policy,
          count);
    }
  }

  private static void missingRow(String name, Gaps loss, MissingValues policy, int count) {
    double[] truth = Arrays.copyOf(STRONG, 10);
    int[] real = Vectors.where(truth.length, j -> truth[j] != 0);
    Learner learner = explain(Data.options().missing(policy));
    Replicates all =
        Replicates.run(
            count,
            random -> {
              Fit fit =
                  Fit.of(
                      learner, incomplete(draw(random, 300, truth.length, STRONG), loss, random));
              double[] error =
                  Vectors.select(Vectors.plus(fit.estimates(truth.length), -1, truth), real);
              return new double[] {
                fit.summary("n"),
                Vectors.dot(error, error) / real.length,
                Vectors.sum(fit.covered(truth)) / real.length,
                fit.selection(truth)[2],
                figures(fit.result().table("inference"), STRONG)[0]
              };
            });
    Markdown.row(
        name,
        Math.round(all.average(0)),
        Markdown.number(Math.sqrt(all.average(1)), 3),
        all.shares(2, 4),
        all.shares(3));
  }
}
