package org.survsel.core.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Term;
import org.survsel.core.imputation.Imputer;
import org.survsel.core.inference.CoefficientList;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.ImputationsNeeded;
import org.survsel.core.inference.Pooled;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.CovariateRange;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.History;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.table.Message;

/**
 * The last step: completes the estimates of each imputation of a table, and a hazard, to a model.
 */
public record Assembly(Recipe recipe, Imputations<Design> designs, Task task) {
  private static final int MOST_DESCRIBED = 100;

  public FittedModel model(
      Imputations<Estimates> each, Provenance provenance, Hazard hazard, FitStatistics statistics) {
    Design design = designs.first();
    double[] missingInformation = Vectors.constant(design.terms().size(), Double.NaN);
    Estimates estimates = pooled(each, missingInformation);
    List<Coefficient> coefficients = CoefficientList.of(design, estimates, recipe.level());
    CoefficientList.warn(coefficients, task.warnings());
    Map<String, Double> fractions = new HashMap<>();
    Arrays.stream(estimates.selected())
        .forEach(j -> fractions.put(design.terms().get(j).name(), missingInformation[j]));
    ImputationsNeeded.check(fractions, designs.count(), task.warnings());
    return completed(
        new FittedModel(
            recipe.settledBy(design),
            provenance,
            statistics,
            texts(),
            task.warnings().cautions(),
            design.roles(),
            design.variables(),
            task.repeated() ? List.of() : spreads(coefficients),
            coefficients,
            estimates.covarianceOf(design),
            design.sample().strata(),
            hazard,
            null,
            History.NONE),
        missingInformation);
  }

  /** The first of several models of the same rows, with a hazard that holds them all. */
  public FittedModel combined(List<FittedModel> parts, Hazard hazard) {
    FittedModel own = parts.get(0);
    Imputation imputation = own.imputation();
    return completed(
        new FittedModel(
            own.recipe(),
            own.provenance(),
            own.statistics()
                .with(
                    own.statistics().logLikelihood(),
                    parts.stream().allMatch(part -> part.statistics().converged())),
            texts(),
            task.warnings().cautions(),
            own.roles(),
            own.variables(),
            parts.stream().flatMap(part -> part.spreads().stream()).distinct().toList(),
            own.coefficients(),
            own.covariance(),
            own.strata(),
            hazard,
            null,
            History.NONE),
        imputation == null ? new double[0] : imputation.missingInformation());
  }

  private List<String> texts() {
    return task.warnings().all().stream().map(Message::toString).toList();
  }

  private FittedModel completed(FittedModel model, double[] missingInformation) {
    return recipe.formula().missing().imputes()
        ? model.with(Imputer.forNewRows(model, designs, missingInformation, task.workers()))
        : model;
  }

  /** Imputations can be pooled only if they have estimated the same terms. */
  public static void requireSameTerms(Imputations<Estimates> each) {
    Require.that(
        each.all().stream()
            .allMatch(other -> Arrays.equals(other.selected(), each.first().selected())),
        "Some terms are collinear in one imputation and not in another.",
        "Leave out those that others nearly determine, or merge rare levels.");
  }

  /** By Rubin's rules. Fills in each term's fraction of missing information. */
  private Estimates pooled(Imputations<Estimates> each, double[] fractions) {
    Estimates first = each.first();
    int[] terms = first.selected();
    if (each.all().stream().anyMatch(other -> other.covariance() == null)) {
      return first;
    }
    Pooled pooled = Pooled.of(each, designs.first().outcome());
    int[] infinite =
        each.all().stream()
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
              ? pooled.interval(j, recipe.level())
              : new Estimates.Interval(Double.NaN, Double.NaN, Double.NaN));
    }
    return each.count() == 1
        ? first
        : new Estimates(
            first.estimable(), terms, pooled.mean(), pooled.total(), infinite, intervals);
  }

  /** Of very many candidates, only those that the model reads are described. */
  private List<CovariateRange> spreads(List<Coefficient> coefficients) {
    Design design = designs.first();
    Set<String> read =
        coefficients.stream()
            .filter(Coefficient::selected)
            .flatMap(each -> each.term().parts().stream())
            .map(Term.Part::column)
            .collect(Collectors.toSet());
    List<CovariateRange> spreads = new ArrayList<>();
    for (int j = 0; j < design.terms().size(); j++) {
      Term term = design.terms().get(j);
      Term.Part part = term.parts().get(0);
      if (term.parts().size() == 1
          && part.level() == null
          && !term.isLater()
          && part.order() == 0
          && (design.terms().size() <= MOST_DESCRIBED || read.contains(part.column()))) {
        // A logarithm's column is not in the units that users know.
        boolean line = part.shape() == null;
        double[] values = line ? design.columns()[j] : design.sample().numbers(part.column());
        spreads.add(
            CovariateRange.of(
                part.column(),
                term.period() == null
                    ? values
                    : Vectors.select(
                        values,
                        Vectors.where(
                            values.length, i -> design.outcome().liesIn(term.period(), i))),
                line ? design.scalings().get(j) : new Scaling(0, 1, 0, false)));
      }
    }
    return spreads;
  }
}
