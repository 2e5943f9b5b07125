package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.splines.ColumnForms;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.LeastSquares;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.SquaredError;
import org.survsel.core.testing.Tables;

/** In least squares the BIC of every form can be computed outright. */
class ShapeSearchTest {
  private static final int ROWS = 120;
  private static final int P = 4;

  /** x0 and x1 are skewed, so that they offer a logarithm. */
  private static Table table(int columns, int events) {
    Table plain = Tables.with(Simulated.table(1, ROWS, columns), "status", i -> i < events ? 1 : 0);
    return Tables.mapped(Tables.mapped(plain, "x0", Math::exp), "x1", Math::exp);
  }

  private static PenalizedPath.Builder path(LearnerOptions.Builder options) {
    return Run.path(options.shapes(ShapeChoice.AUTO)).penalty(PenaltyType.SCAD).grouped(true);
  }

  private static Map<String, ColumnForms> offered(Coded coded) {
    return Shaping.of(coded.cohort(), List.of(), Workers.serial()).open();
  }

  private static ShapeSearch.Found search(Coded coded, double[]... outcomes) {
    Design design = coded.design();
    List<Imputations<Objective>> causes = new ArrayList<>();
    for (double[] y : outcomes) {
      causes.add(
          new Imputations<>(List.of(new Objective(design, new SquaredError(design.outcome(), y)))));
    }
    return ShapeSearch.of(causes, offered(coded), coded.recipe().selection(), Workers.serial());
  }

  private static double[] column(Coded coded, Term.Part part) {
    return StatUtils.normalize(coded.cohort().sample().numbers(part));
  }

  private static double bic(Coded coded, Map<String, List<Term.Part>> forms, double[][] outcomes) {
    double[][] x =
        forms.values().stream()
            .flatMap(List::stream)
            .map(part -> column(coded, part))
            .toArray(double[][]::new);
    double events = coded.cohort().sample().outcome().eventRows();
    double sum = 0;
    for (double[] y : outcomes) {
      sum += LeastSquares.of(y, x).squares() + x.length * Math.log(events);
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noOtherFormOfOneColumnHasALowerBic(int causes) {
    Coded coded = Coded.of(path(Simulated.options(P)), table(P, 90));
    Map<String, ColumnForms> offered = offered(coded);
    Set<Integer> sizes = new HashSet<>();
    for (int step = 0; step < 12; step++) {
      double[][] outcomes = new double[causes][];
      for (int c = 0; c < causes; c++) {
        double[][] truth = {
          column(coded, offered.get("x0").log()),
          column(coded, offered.get("x1").bends().get(0)),
          column(coded, offered.get("x2").line())
        };
        outcomes[c] =
            Matrices.combine(
                Simulated.normal(10 * step + c, ROWS), truth, Vectors.constant(3, 0.05 * step));
      }
      ShapeSearch.Found found = search(coded, outcomes);
      // With several causes it does not tell a line from no effect, so each must do.
      Map<String, List<Term.Part>> forms = new HashMap<>(found.parts());
      found.chosen().forEach(name -> forms.putIfAbsent(name, List.of(offered.get(name).line())));
      if (causes == 1) {
        assertTrue(isLowest(coded, forms, outcomes), "step " + step);
      } else {
        assertEquals(List.of(), found.chosen());
        assertTrue(
            IntStream.range(0, 1 << P)
                .anyMatch(lines -> isLowest(coded, withLines(forms, lines), outcomes)),
            "step " + step);
      }
      found.parts().values().forEach(parts -> sizes.add(parts.size()));
    }
    assertEquals(Set.of(1, 3), sizes, "Both a logarithm and a curve must have been chosen.");
  }

  private static Map<String, List<Term.Part>> withLines(
      Map<String, List<Term.Part>> forms, int bits) {
    Map<String, List<Term.Part>> all = new HashMap<>(forms);
    for (int j : Vectors.where(P, bit -> (bits >> bit) % 2 == 1)) {
      all.putIfAbsent("x" + j, List.of(new Term.Part("x" + j, null)));
    }
    return all;
  }

  private static boolean isLowest(
      Coded coded, Map<String, List<Term.Part>> forms, double[][] outcomes) {
    double own = bic(coded, forms, outcomes);
    for (ColumnForms each : offered(coded).values()) {
      for (List<Term.Part> form :
          List.of(
              List.<Term.Part>of(),
              List.of(each.line()),
              each.widest().subList(0, 1),
              each.widest())) {
        Map<String, List<Term.Part>> other = new HashMap<>(forms);
        other.put(each.line().column(), form);
        if (bic(coded, other, outcomes) < own - Expect.SURVIVAL) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * An outcome that is a multiple of a standardized column has the statistic n times its square.
   */
  @ParameterizedTest
  @CsvSource({"11,1.01,true", "11,0.99,false", "12,1.01,true", "12,0.99,false"})
  void withAsManyCandidatesAsEventsEnteringCostsTwiceTheirLogarithm(
      int columns, double share, boolean enters) {
    Coded coded = Coded.of(path(Simulated.options(columns)), table(columns, 12));
    double price = Math.log(12) + (columns >= 12 ? 2 * Math.log(columns) : 0);
    double[] y = Vectors.scaled(coded.design().columns()[2], Math.sqrt(share * price / ROWS));
    assertEquals(enters ? List.of("x2") : List.of(), search(coded, y).chosen());
  }

  @Test
  void theStrongestEnterUpToAThirdOfTheEvents() {
    Table table = table(7, 9);
    for (int j = 2; j < 7; j++) {
      int bits = j;
      table = Tables.with(table, "x" + j, i -> Integer.bitCount(i & bits) % 2);
    }
    Coded coded = Coded.of(path(Simulated.options(7)), table);
    double[] y = Matrices.times(coded.design().columns(), new double[] {0, 0, 2, 6, 3, 7, 5});
    assertEquals(List.of("x3", "x5", "x6"), search(coded, y).chosen());
  }

  /** The outcome has no line of x0, unless the product is taken with an uncentred logarithm. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e6})
  void theUnitOfALogarithmInAProductDecidesNoForm(double unit) {
    Table table = Tables.mapped(table(P, 90), "x3", x -> unit * Math.exp(x));
    Coded coded =
        Coded.of(path(Simulated.options(P).log(List.of("x3")).interaction("x0", "x3")), table);
    ColumnForms x0 = offered(coded).get("x0");
    double[] log =
        StatUtils.normalize(
            Arrays.stream(coded.cohort().sample().numbers("x3")).map(Math::log).toArray());
    double[] product =
        StatUtils.normalize(Vectors.product(coded.cohort().sample().numbers("x0"), log));
    double[] y = Vectors.scaled(Vectors.plus(product, 1, column(coded, x0.log())), 5);
    assertEquals(Map.of("x0", List.of(x0.log())), search(coded, y).parts());
  }

  @Test
  void onlyPlainEffectsThatMayLeaveAreChosenAndOnlyUnderBic() {
    Table table = table(P, 90);
    Function<PenalizedPath.Builder, List<String>> chosen =
        path -> {
          Coded coded = Coded.of(path, table);
          double[][] x = coded.design().columns();
          return search(coded, Matrices.times(x, Vectors.constant(x.length, 2))).chosen();
        };
    assertEquals(Simulated.covariates(P), chosen.apply(path(Simulated.options(P))));
    assertEquals(
        List.of("x0"),
        chosen.apply(
            path(Simulated.options(P).interaction("x2", "x3")).unpenalized(List.of("x1"))));
    assertEquals(
        List.of("x0", "x1", "x2"),
        chosen.apply(path(Simulated.options(P).timeVarying(List.of("x3"), 10))));
    assertEquals(List.of(), chosen.apply(path(Simulated.options(P)).tuning(TuningRule.AIC)));
    assertEquals(List.of(), chosen.apply(path(Simulated.options(P)).lambdas(0.1)));
    assertEquals(List.of(), chosen.apply(path(Simulated.options(P)).penalty(PenaltyType.LASSO)));
  }
}
