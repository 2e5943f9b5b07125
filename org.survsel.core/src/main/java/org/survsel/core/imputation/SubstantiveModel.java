package org.survsel.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.LossFunction;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Objective;
import org.survsel.core.table.InputException;

/**
 * A model of the outcome with the recipe's interactions, curves and periods, which judges the
 * values that are proposed for missing ones (Bartlett and others, 2015). It is fitted under a
 * slight ridge, and selects nothing.
 *
 * <p>A filling gives, for each covariate and row of the sample, the row whose value it has.
 */
final class SubstantiveModel {
  private static final int CURVE_SIZE = 6;
  private static final int CURVE_SIZE_IN_PAIR = 4;

  /** The prior variance of the whole linear predictor. */
  private static final double PRIOR_VARIANCE = 8;

  /** A function of one covariate, on the rows that have a value. */
  private record Factor(int covariate, double[] values) {}

  /** One column of the model: a product, which is 0 outside its period. */
  private record Feature(List<Factor> factors, Term.@Nullable Period period) {
    double at(int row, int[][] filling) {
      double product = 1;
      for (Factor factor : factors) {
        product *= factor.values()[filling[factor.covariate()][row]];
      }
      return product;
    }

    boolean has(int covariate) {
      return factors.stream().anyMatch(factor -> factor.covariate() == covariate);
    }
  }

  private final List<Feature> features = new ArrayList<>();
  private final List<Objective> likelihoods;

  /** For each likelihood, the sample's row behind each of its own. */
  private final List<int[]> rows;

  private final Workers workers;

  /** {@code modelled} are positions among the covariates. */
  SubstantiveModel(
      Recipe recipe,
      Map<String, List<Term.Part>> widest,
      Sample sample,
      List<IncompleteCovariate> covariates,
      int[] modelled,
      List<Objective> likelihoods,
      Workers workers) {
    this.likelihoods = likelihoods;
    this.workers = workers;
    int[] positions = sample.positions();
    rows =
        likelihoods.stream()
            .map(each -> Vectors.select(positions, each.design().sample().rows()))
            .toList();
    List<String> names = covariates.stream().map(gaps -> gaps.column().name()).toList();
    BiFunction<String, Integer, List<Factor>> factors =
        (name, size) -> {
          int c = names.indexOf(name);
          if (widest.containsKey(name)) {
            return widest.get(name).stream()
                .map(part -> new Factor(c, covariates.get(c).shaped(sample, part)))
                .toList();
          }
          return Stream.of(
                  recipe.formula().roles().smooth().contains(name)
                      ? covariates.get(c).curve(sample, size, workers)
                      : covariates.get(c).coded())
              .map(values -> new Factor(c, values))
              .toList();
        };
    List<Term> terms = likelihoods.get(0).design().terms();
    for (int c : modelled) {
      List<Term.Period> periods =
          terms.stream()
              .filter(term -> term.period() != null && term.effect().equals(names.get(c)))
              .map(Term::period)
              .distinct()
              .toList();
      for (Factor factor : factors.apply(names.get(c), CURVE_SIZE)) {
        periods.forEach(period -> features.add(new Feature(List.of(factor), period)));
        if (periods.isEmpty()) {
          features.add(new Feature(List.of(factor), null));
        }
      }
    }
    for (Formula.Interaction pair : recipe.pairs()) {
      for (Factor first : factors.apply(pair.first(), CURVE_SIZE_IN_PAIR)) {
        factors
            .apply(pair.second(), CURVE_SIZE_IN_PAIR)
            .forEach(second -> features.add(new Feature(List.of(first, second), null)));
      }
    }
  }

  boolean judges(int covariate) {
    return features.stream().anyMatch(feature -> feature.has(covariate));
  }

  /** Fits the filled rows, and draws the coefficients from their normal approximation. */
  Draw draw(int[][] filling, Random random) {
    return new Draw(
        IntStream.range(0, rows.size())
            .mapToObj(k -> drawn(likelihoods.get(k).loss(), rows.get(k), filling, random))
            .toList());
  }

  /**
   * @param moved for each row of the loss, what accepted values have added to its linear predictor
   */
  private record Drawn(
      Outcome outcome, int[] rows, double[] beta, Loss.RowLikelihood likelihood, double[] moved) {}

  private Drawn drawn(Loss loss, int[] own, int[][] filling, Random random) {
    Outcome outcome = loss.outcome();
    double[][] columns =
        features.stream()
            .map(
                feature ->
                    Vectors.of(
                        own.length,
                        i -> outcome.liesIn(feature.period(), i) ? feature.at(own[i], filling) : 0))
            .toArray(double[][]::new);
    Newton.State<LossFunction.Point> fit =
        new LossFunction(
                loss, columns, new double[own.length], columns.length / PRIOR_VARIANCE, workers)
            .minimumOfMany()
            .orElseThrow(
                () ->
                    new InputException(
                        "The missing values cannot be imputed: no model fits the rows."));
    double[] beta =
        Matrices.combine(
            fit.x(),
            fit.factor().whitening(),
            Vectors.of(columns.length, j -> random.nextGaussian()));
    return new Drawn(
        outcome,
        own,
        beta,
        loss.rowLikelihood(Matrices.times(columns, beta)),
        new double[own.length]);
  }

  /** The model at drawn coefficients. For one thread. */
  final class Draw {
    private final List<Drawn> parts;

    private Draw(List<Drawn> parts) {
      this.parts = parts;
    }

    /** Takes each subject's proposed value into the filling with the chance L(new) / L(old). */
    void judge(int covariate, int[] source, int[] proposed, int[][] filling, Random random) {
      int[][] other = filling.clone();
      other[covariate] = proposed;
      double[] gain = new double[source.length];
      List<double[]> changes =
          parts.stream().map(part -> change(part, covariate, filling, other)).toList();
      for (int k = 0; k < parts.size(); k++) {
        Drawn part = parts.get(k);
        for (int i :
            Vectors.where(
                part.rows().length,
                row -> proposed[part.rows()[row]] != filling[covariate][part.rows()[row]])) {
          gain[source[part.rows()[i]]] +=
              part.likelihood().logRatio(i, part.moved()[i] + changes.get(k)[i])
                  - part.likelihood().logRatio(i, part.moved()[i]);
        }
      }
      boolean[] accepted =
          Vectors.flags(gain.length, i -> gain[i] >= 0 || random.nextDouble() < Math.exp(gain[i]));
      for (int k = 0; k < parts.size(); k++) {
        Drawn part = parts.get(k);
        for (int i = 0; i < part.rows().length; i++) {
          part.moved()[i] += accepted[source[part.rows()[i]]] ? changes.get(k)[i] : 0;
        }
      }
      Arrays.setAll(
          filling[covariate], i -> accepted[source[i]] ? proposed[i] : filling[covariate][i]);
    }

    private double[] change(Drawn part, int covariate, int[][] filling, int[][] other) {
      double[] change = new double[part.rows().length];
      for (int j : Vectors.where(features.size(), f -> features.get(f).has(covariate))) {
        Feature feature = features.get(j);
        for (int i = 0; i < change.length; i++) {
          int row = part.rows()[i];
          if (other[covariate][row] != filling[covariate][row]
              && part.outcome().liesIn(feature.period(), i)) {
            change[i] += part.beta()[j] * (feature.at(row, other) - feature.at(row, filling));
          }
        }
      }
      return change;
    }
  }
}
