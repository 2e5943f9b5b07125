package org.survsel.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Pooled;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Require;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * A table coded for fitting: once if it is complete or its incomplete rows are dropped, and else
 * once for each imputation. All designs have the same rows, terms and scalings.
 */
public record Imputations(List<Design> designs) {
  /** Correlations of more parts would swell the model, and tell too much about few rows. */
  private static final int MOST_CORRELATED = 300;

  private static final int SUBJECTS_PER_PART = 2;

  /** {@code admit} may refuse the terms before their columns are allocated. */
  public static Imputations of(
      Table table,
      Recipe recipe,
      Sample.Pieces pieces,
      BiConsumer<List<Term>, Outcome> admit,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    progress.report(0, "Coding the table");
    Cohort cohort = Cohort.of(table, recipe.formula(), pieces, warnings, workers);
    int count = recipe.formula().missing().imputations();
    List<Column> covariates =
        count == 0
            ? List.of()
            : cohort.covariates().stream().map(cohort.sample().table()::column).toList();
    long incomplete =
        count == 0
            ? 0
            : Arrays.stream(cohort.sample().rows())
                .filter(row -> covariates.stream().anyMatch(column -> column.isMissing(row)))
                .count();
    if (incomplete == 0) {
      return new Imputations(List.of(Design.of(cohort, admit, warnings, workers)));
    }
    ChainedEquations equations = new ChainedEquations(cohort, workers);
    Set<String> changed = equations.incompleteColumns();
    Table.requireRoomFor(3.0 * count * changed.size() * table.rowCount());
    long[] seeds = new SplittableRandom(recipe.seed()).split().longs(count).toArray();
    Runnable done = progress.counter(count, "Imputing");
    List<Table> completed =
        workers.map(
            count,
            v -> {
              Table each = equations.complete(new Random(seeds[v]));
              done.run();
              return each;
            });
    Design first = Design.of(cohort.on(completed.get(0)), admit, warnings, workers);
    return new Imputations(
        workers.map(count, v -> v == 0 ? first : first.on(completed.get(v), changed)));
  }

  /** The change must give every design the same rows and terms. */
  public Imputations map(UnaryOperator<Design> change) {
    return new Imputations(designs.stream().map(change).toList());
  }

  public Design first() {
    return designs.get(0);
  }

  public int count() {
    return designs.size();
  }

  /** One design whose loss is the mean of theirs, for one selection. */
  public Design stack() {
    return count() == 1 ? first() : Design.stack(designs);
  }

  /**
   * Estimates for each design, pooled.
   *
   * @param missingInformation for each term of the design
   */
  public record PooledEstimates(Estimates estimates, double[] missingInformation) {}

  public PooledEstimates pool(List<Estimates> each, double level) {
    Estimates first = each.get(0);
    int[] terms = first.selected();
    double[] fractions = Vectors.constant(first().terms().size(), Double.NaN);
    Require.that(
        each.stream().allMatch(other -> Arrays.equals(other.selected(), terms)),
        "Some terms are collinear in one imputation and not in another. Leave out those that others"
            + " nearly determine, or merge rare levels.");
    if (each.stream().anyMatch(other -> other.covariance() == null)) {
      double[] mean = Vectors.mean(each.stream().map(Estimates::beta).toList());
      return new PooledEstimates(
          new Estimates(first.estimable(), terms, mean, null, first.infinite(), null), fractions);
    }
    Pooled pooled = pooled(each);
    int[] infinite =
        each.stream()
            .flatMapToInt(other -> Arrays.stream(other.infinite()))
            .distinct()
            .sorted()
            .toArray();
    List<Estimates.Interval> intervals = new ArrayList<>();
    for (int j = 0; j < terms.length; j++) {
      boolean finite = Arrays.binarySearch(infinite, j) < 0;
      fractions[terms[j]] = finite ? pooled.missingInformation(j) : Double.NaN;
      intervals.add(
          finite
              ? pooled.interval(j, level)
              : new Estimates.Interval(Double.NaN, Double.NaN, Double.NaN));
    }
    return new PooledEstimates(
        count() == 1
            ? first
            : new Estimates(
                first.estimable(), terms, pooled.mean(), pooled.total(), infinite, intervals),
        fractions);
  }

  /** All must have a covariance. */
  public Pooled pooled(List<Estimates> each) {
    return Pooled.of(
        each.stream().map(Estimates::beta).toList(),
        each.stream().map(other -> Objects.requireNonNull(other.covariance())).toList(),
        first().outcome().eventsSeen() - each.get(0).selected().length);
  }

  /** The model with what fills its new rows, if its recipe imputes. */
  public FittedModel completed(FittedModel model, double[] missingInformation, Workers workers) {
    if (!first().formula().missing().imputes()) {
      return model;
    }
    List<Term.Part> parts = Term.partsOf(model.activeTerms());
    double[] weight = concatenated(design -> design.outcome().standing());
    double total = Vectors.sum(weight);
    boolean correlated =
        parts.size() <= Math.min(MOST_CORRELATED, model.statistics().n() / SUBJECTS_PER_PART);
    double[][] columns = new double[correlated ? parts.size() : 0][];
    List<Scaling> scalings =
        workers.map(
            parts.size(),
            k -> {
              double[] values = concatenated(design -> design.sample().numbers(parts.get(k)));
              if (correlated) {
                columns[k] = values;
              }
              return Scaling.standardize(values, weight, total);
            });
    return model.with(
        new Imputation(
            count(),
            missingInformation,
            parts,
            scalings.stream().mapToDouble(Scaling::mean).toArray(),
            scalings.stream()
                .mapToDouble(scaling -> scaling.constant() ? 1 : scaling.scale())
                .toArray(),
            Gram.of(columns, Vectors.scaled(weight, 1 / total), workers)));
  }

  private double[] concatenated(Function<Design, double[]> values) {
    return designs.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }
}
