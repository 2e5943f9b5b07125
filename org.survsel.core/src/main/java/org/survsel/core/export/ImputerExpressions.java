package org.survsel.core.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.message.Require;
import org.survsel.core.model.Imputation;

/**
 * A model's imputer as expressions. With P the precision, the missing parts solve P_mm x = P_mk
 * known. A row and column of the identity stand for each known part, so one elimination serves
 * every pattern of gaps.
 */
final class ImputerExpressions {
  private static final int MOST_PARTS = 40;

  private ImputerExpressions() {}

  /**
   * For each of the imputer's parts its value, from that in the row and the flag of its absence.
   */
  static List<Expression> of(
      Imputation imputation, List<Expression> raw, List<Expression> absent, Program program) {
    int size = raw.size();
    double[][] precision = imputation.precision();
    Require.that(
        precision.length <= MOST_PARTS,
        "The model imputes " + size + " terms, and an export can do so for " + MOST_PARTS + ".",
        "Select fewer, or fit without imputation.");
    List<Expression> known =
        IntStream.range(0, size)
            .<Expression>mapToObj(
                k ->
                    program.define(
                        either(
                            absent.get(k),
                            raw.get(k)
                                .plus(-imputation.means()[k])
                                .times(1 / imputation.spreads()[k]),
                            Expression.of(0))))
            .toList();
    List<Expression> pull =
        precision.length == 0
            ? Collections.nCopies(size, Expression.of(0))
            : solved(precision, known, absent, program);
    List<Expression> parts = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Expression filled = pull.get(k).times(-imputation.spreads()[k]).plus(imputation.means()[k]);
      if (imputation.parts().get(k).level() != null) {
        filled =
            new Expression.Pieces(
                filled, new double[] {0, 1}, new double[][] {{0, 0}, {0, 0, 1}, {0, 1}});
      }
      parts.add(program.define(either(absent.get(k), raw.get(k), filled)));
    }
    return parts;
  }

  private static Expression either(Expression absent, Expression present, Expression missing) {
    return new Expression.Choice(absent, new double[] {0, 1}, List.of(present, missing));
  }

  /** By Gauss's elimination, with the right-hand side as a last row. */
  private static List<Expression> solved(
      double[][] precision, List<Expression> known, List<Expression> absent, Program program) {
    int size = known.size();
    Expression[][] reduced = new Expression[size + 1][size];
    for (int j = 0; j < size; j++) {
      double[] column = precision[j];
      for (int i = j; i <= size; i++) {
        List<Expression> terms = new ArrayList<>();
        if (i == size) {
          terms.add(
              Expression.product(
                  absent.get(j),
                  Expression.sum(
                      IntStream.range(0, size)
                          .mapToObj(k -> known.get(k).times(column[k]))
                          .toList())));
        } else {
          terms.add(
              i == j
                  ? absent.get(j).times(column[j] - 1).plus(1)
                  : Expression.product(Expression.of(column[i]), absent.get(i), absent.get(j)));
        }
        for (int k = 0; k < j; k++) {
          terms.add(
              Expression.product(Expression.of(-1), reduced[i][k], reduced[j][k])
                  .over(reduced[k][k]));
        }
        reduced[i][j] = program.define(Expression.sum(terms));
      }
    }
    Expression[] solution = new Expression[size];
    for (int i = size - 1; i >= 0; i--) {
      List<Expression> terms = new ArrayList<>(List.of(reduced[size][i]));
      for (int k = i + 1; k < size; k++) {
        terms.add(Expression.product(Expression.of(-1), reduced[k][i], solution[k]));
      }
      solution[i] = program.define(Expression.sum(terms).over(reduced[i][i]));
    }
    return List.of(solution);
  }
}
