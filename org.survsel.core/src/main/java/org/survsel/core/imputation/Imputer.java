package org.survsel.core.imputation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.Objective;
import org.survsel.core.table.Table;

/** Fills the missing values of a cohort several times, and those of a model's new rows once. */
public final class Imputer {
  /** Correlations of more parts would swell the model, and tell too much about few rows. */
  private static final int MOST_CORRELATED = 300;

  private static final int SUBJECTS_PER_PART = 2;

  private Imputer() {}

  /**
   * {@code widest} has the parts of the columns that may bend. {@code likelihoods} gives the
   * estimator's, on a table without gaps.
   */
  public static Imputations<Table> tables(
      Recipe recipe,
      Cohort cohort,
      Map<String, List<Term.Part>> widest,
      Function<Table, List<Objective>> likelihoods,
      Task task) {
    int count = recipe.formula().missing().imputations();
    ChainedEquations equations = new ChainedEquations(cohort, task.workers());
    Table.requireRoomFor(3.0 * count * cohort.incomplete().size() * cohort.sample().tableRows());
    long[] seeds = new SplittableRandom(recipe.seed()).split().longs(count).toArray();
    SubstantiveModel substantive =
        needsSubstantiveModel(recipe, cohort)
                || !Collections.disjoint(cohort.incomplete(), widest.keySet())
            ? equations.substantive(
                recipe, widest, likelihoods.apply(equations.complete(null, new Random(seeds[0]))))
            : null;
    Runnable done = task.progress().counter(count, "Imputing");
    return new Imputations<>(
        task.workers()
            .map(
                count,
                v -> {
                  Table each = equations.complete(substantive, new Random(seeds[v]));
                  done.run();
                  return each;
                }));
  }

  /**
   * The event and the Nelson-Aalen estimate say all about the outcome only for a straight main
   * effect in Cox's model.
   */
  private static boolean needsSubstantiveModel(Recipe recipe, Cohort cohort) {
    return !recipe.estimator().hasCoxLikelihood()
        || !Collections.disjoint(cohort.incomplete(), recipe.bentColumns());
  }

  /** What a model keeps in order to fill a new row. */
  public static Imputation forNewRows(
      FittedModel model,
      Imputations<Design> designs,
      double[] missingInformation,
      Workers workers) {
    List<Term.Part> parts = Term.partsOf(model.termsRead());
    double[] weight = designs.joined(design -> design.outcome().standing());
    double total = Vectors.sum(weight);
    boolean correlated =
        parts.size() <= Math.min(MOST_CORRELATED, model.statistics().n() / SUBJECTS_PER_PART);
    double[][] columns = new double[correlated ? parts.size() : 0][];
    List<Scaling> scalings =
        workers.map(
            parts.size(),
            k -> {
              double[] values = designs.joined(design -> design.sample().numbers(parts.get(k)));
              if (correlated) {
                columns[k] = values;
              }
              return Scaling.standardize(values, weight, total);
            });
    return new Imputation(
        designs.count(),
        missingInformation,
        parts,
        scalings.stream().mapToDouble(Scaling::mean).toArray(),
        scalings.stream()
            .mapToDouble(scaling -> scaling.constant() ? 1 : scaling.scale())
            .toArray(),
        Gram.of(columns, Vectors.scaled(weight, 1 / total), workers));
  }
}
