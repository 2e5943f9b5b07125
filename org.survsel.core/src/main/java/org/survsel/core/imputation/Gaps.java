package org.survsel.core.imputation;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.survsel.core.coding.Covariates;
import org.survsel.core.coding.Scaling;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;

/**
 * A covariate on the rows of a sample, with its missing cells. One that never changes within a
 * subject is imputed once for each subject.
 *
 * @param coded of about unit variance and 0 where missing: the number, or an indicator for each
 *     level but the commonest, rarest first
 * @param source for each row, the row whose value it has: its own, or its subject's
 * @param observed the sources that have a value
 * @param missing the other sources
 */
record Gaps(Column column, double[][] coded, int[] source, int[] observed, int[] missing) {
  static Gaps of(Cohort cohort, String name) {
    Sample sample = cohort.sample();
    Column column = sample.table().column(name);
    int[] rows = sample.rows();
    int[] present = Vectors.where(rows.length, i -> !column.isMissing(rows[i]));
    Require.that(
        present.length > 0,
        "Column "
            + Wording.quote(name)
            + " has no value to impute from. Leave it out of the covariates.");
    double[][] coded =
        Arrays.stream(Covariates.columns(column, cohort.formula(), Vectors.select(rows, present)))
            .map(values -> Vectors.scatter(standardized(values), present, rows.length))
            .toArray(double[][]::new);
    int[] source = sources(sample.outcome().study().subjects(), present, coded, rows.length);
    IntPredicate known = i -> !column.isMissing(rows[i]);
    return new Gaps(
        column,
        coded,
        source,
        Vectors.where(rows.length, i -> source[i] == i && known.test(i)),
        Vectors.where(rows.length, i -> source[i] == i && !known.test(i)));
  }

  static double[] standardized(double[] values) {
    double[] copy = values.clone();
    Scaling.standardize(copy, Vectors.constant(copy.length, 1), copy.length);
    return copy;
  }

  private static int[] sources(Groups subjects, int[] present, double[][] coded, int rows) {
    int[] example = new int[subjects.count()];
    for (int i = 0; i < rows; i++) {
      example[subjects.of(i)] = i;
    }
    for (int i : present) {
      example[subjects.of(i)] = i;
    }
    boolean constant =
        Arrays.stream(coded)
            .allMatch(
                values ->
                    Arrays.stream(present)
                        .allMatch(i -> values[i] == values[example[subjects.of(i)]]));
    return IntStream.range(0, rows).map(i -> constant ? example[subjects.of(i)] : i).toArray();
  }

  /** Each row's donor, from those of the missing sources. */
  int[] donorOfRows(int[] donors) {
    int[] ofSource = Vectors.indices(source.length);
    for (int k = 0; k < missing.length; k++) {
      ofSource[missing[k]] = donors[k];
    }
    return Vectors.select(ofSource, source);
  }

  /**
   * A level is drawn step by step: whether it is the rarest, else whether it is the next, and so
   * on. A number, or a category of two levels, takes one step.
   */
  int[] draw(double[][] predictors, Random random, Workers workers) {
    int[] donors = new int[source.length];
    int[] pool = observed;
    int[] open = missing;
    for (int step = 0; step < coded.length && open.length > 0; step++) {
      double[] target = coded[step];
      int[] drawn = Matching.donors(predictors, target, pool, open, random, workers);
      for (int k = 0; k < open.length; k++) {
        donors[open[k]] = drawn[k];
      }
      open = Arrays.stream(open).filter(i -> target[donors[i]] < 0).toArray();
      pool = Arrays.stream(pool).filter(i -> target[i] < 0).toArray();
    }
    return Vectors.select(donors, missing);
  }
}
