package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.NaiveCox;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/**
 * Each solution is checked with a score and penalty slopes that are written here, from the papers.
 */
class OptimalityTest {
  private static final int P = 8;

  private static double slope(PenaltyType penalty, double size, double lambda) {
    return switch (penalty) {
      case SCAD -> size <= lambda ? lambda : Math.max(0, 3.7 * lambda - size) / 2.7;
      case MCP -> Math.max(0, lambda - size / 3);
      case HARD -> 2 * Math.max(0, lambda - size);
      case ELASTIC_NET -> lambda * (0.5 + 0.5 * size);
      case RIDGE -> lambda * size;
      default -> lambda;
    };
  }

  private static void checkCondition(double beta, double gradient, double slope) {
    assertEquals(
        0,
        beta == 0 ? Math.max(0, Math.abs(gradient) - slope) : gradient - Math.signum(beta) * slope,
        Expect.SURVIVAL);
  }

  @ParameterizedTest
  @CsvSource({
    "SCAD,150,8",
    "MCP,150,8",
    "HARD,150,8",
    "LASSO,150,8",
    "ELASTIC_NET,150,8",
    "RIDGE,150,8",
    "SCAD,60,150",
    "LASSO,60,150",
    "RIDGE,40,90"
  })
  void everySolutionIsStationary(PenaltyType penalty, int n, int p) {
    NaiveCox data = new NaiveCox(Simulated.table(1, n, p), p);
    Result fit =
        Run.of(
            Run.path(Simulated.allRoles(p))
                .penalty(penalty)
                .tuning(TuningRule.BIC)
                .unpenalized(List.of("x7")),
            data.table());
    double[] lambdas = Tables.numbers(fit.table("tuning"), "lambda");
    assertTrue(lambdas.length >= (p < n ? 100 : 20), fit.warnings().toString());
    for (double lambda : lambdas) {
      double[] beta = PathPoints.at(fit, lambda);
      double[] score = data.score(beta);
      for (int j = 0; j < p; j++) {
        double spread = data.spread(j);
        checkCondition(
            beta[j],
            score[j] / spread / data.size(),
            j == 7 ? 0 : slope(penalty, Math.abs(beta[j]) * spread, lambda));
      }
    }
  }

  @Test
  void adaptiveLassoIsALassoWeightedByTheUnpenalizedFit() {
    NaiveCox data = new NaiveCox(Simulated.table(2, 150, P), P);
    double[] full = Tables.estimates(Run.cox(Simulated.allRoles(P), data.table()));
    Result fit =
        Run.of(Run.path(Simulated.allRoles(P)).penalty(PenaltyType.ADAPTIVE), data.table());
    for (double lambda : Tables.numbers(fit.table("tuning"), "lambda")) {
      double[] beta = PathPoints.at(fit, lambda);
      double[] score = data.score(beta);
      for (int j = 0; j < P; j++) {
        checkCondition(
            beta[j],
            score[j] / data.spread(j) / data.size(),
            lambda / Math.abs(full[j] * data.spread(j)));
      }
    }
  }

  @Test
  void easSolvesTheQuadraticProblemAtEveryKnot() {
    NaiveCox data = new NaiveCox(Simulated.table(3, 150, P), P);
    double[] full = Tables.estimates(Run.cox(Simulated.allRoles(P), data.table()));
    Result fit =
        Run.of(Run.path(Simulated.allRoles(P)).penalty(PenaltyType.EAS).gamma(2), data.table());
    double[] knots = Tables.numbers(fit.table("tuning"), "lambda");
    assertTrue(knots.length > P);
    for (double lambda : knots) {
      double[] beta = PathPoints.at(fit, lambda);
      double[] direction = Vectors.plus(beta, -1, full);
      double h = 1e-5;
      double[] change =
          Vectors.plus(
              data.score(Vectors.plus(full, h, direction)),
              -1,
              data.score(Vectors.plus(full, -h, direction)));
      for (int j = 0; j < P; j++) {
        checkCondition(
            beta[j],
            change[j] / (2 * h) / data.spread(j) / data.size(),
            lambda / Math.pow(full[j] * data.spread(j), 2));
      }
    }
  }
}
