package org.survsel.core.imputation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Covariates;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Term;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.FunctionBasis;
import org.survsel.core.splines.Margin;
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
record IncompleteCovariate(
    Column column, double[][] coded, int[] source, int[] observed, int[] missing) {
  static IncompleteCovariate of(Cohort cohort, String name) {
    Sample sample = cohort.sample();
    Column column = sample.table().column(name);
    int[] rows = sample.rows();
    int[] present = Vectors.where(rows.length, i -> !column.isMissing(rows[i]));
    Require.that(
        present.length > 0,
        Wording.column(name, "has no value to impute from.")
            .mendedBy("Leave it out of the covariates."));
    double[][] coded =
        Arrays.stream(Covariates.columns(column, cohort.formula(), Vectors.select(rows, present)))
            .map(values -> Vectors.scatter(standardized(values), present, rows.length))
            .toArray(double[][]::new);
    int[] source = sources(sample.outcome().study().subjects(), present, coded, rows.length);
    IntPredicate known = i -> !column.isMissing(rows[i]);
    return new IncompleteCovariate(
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

  /** A donor for each missing source, among the observed ones. */
  int[] draw(double[][] predictors, Random random, Workers workers) {
    return draw(
        new PredictiveMeanMatching(predictors, false, random, workers), coded, observed, missing);
  }

  /**
   * Donors for all rows, so many times over. The regression is on all sources as they are filled,
   * since the observed ones may have been picked by their outcome.
   */
  List<int[]> proposals(
      double[][] predictors, int[] filling, int count, Random random, Workers workers) {
    int size = missing.length;
    int[] drawn =
        Vectors.select(
            filling,
            draw(
                new PredictiveMeanMatching(predictors, true, random, workers),
                Matrices.rows(coded, filling),
                Vectors.join(observed, missing),
                IntStream.range(0, count * size).map(k -> missing[k % size]).toArray()));
    return IntStream.range(0, count)
        .mapToObj(k -> donorOfRows(Arrays.copyOfRange(drawn, k * size, (k + 1) * size)))
        .toList();
  }

  /**
   * A level is drawn step by step: whether it is the rarest, else whether it is the next, and so
   * on. A number, or a category of two levels, takes one step.
   */
  private static int[] draw(
      PredictiveMeanMatching matching, double[][] targets, int[] sources, int[] wanted) {
    int[] donors = new int[wanted.length];
    int[] pool = sources;
    int[] open = Vectors.indices(wanted.length);
    for (int step = 0; step < targets.length && open.length > 0; step++) {
      double[] target = targets[step];
      int[] drawn = matching.donors(target, pool, Vectors.select(wanted, open));
      for (int k = 0; k < open.length; k++) {
        donors[open[k]] = drawn[k];
      }
      open = Arrays.stream(open).filter(k -> target[donors[k]] < 0).toArray();
      pool = Arrays.stream(pool).filter(i -> target[i] < 0).toArray();
    }
    return donors;
  }

  /** In place of {@link #coded}, splines of about unit variance. */
  double[][] curve(Sample sample, int size, Workers workers) {
    double[] all = sample.numbers(column.name());
    int[] present = Vectors.where(all.length, i -> !Double.isNaN(all[i]));
    double[] values = Vectors.select(all, present);
    return Stream.of(
            FunctionBasis.of(
                    Margin.of(column.name(), values, "Make it a linear covariate."),
                    values,
                    Vectors.constant(values.length, 1),
                    size,
                    workers)
                .at(values, workers))
        .skip(1)
        .map(each -> Vectors.scatter(each, present, all.length))
        .toArray(double[][]::new);
  }

  /** In place of {@link #coded}, a shape of the number. */
  double[] shaped(Sample sample, Term.Part part) {
    double[] all = sample.numbers(part);
    int[] present = Vectors.where(all.length, i -> !Double.isNaN(all[i]));
    return Vectors.scatter(standardized(Vectors.select(all, present)), present, all.length);
  }
}
