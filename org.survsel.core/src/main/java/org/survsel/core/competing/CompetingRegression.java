package org.survsel.core.competing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxRegression;
import org.survsel.core.cox.PenalizedCox;
import org.survsel.core.imputation.Imputations;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.SubdistributionHazard;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.PathFit;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * A Cox model for each cause, or Fine and Gray's for the event of interest. Either is the Cox
 * regression of the same coded rows, with another outcome.
 */
public record CompetingRegression(Recipe recipe, Estimator.Competing estimator) implements Fitter {
  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    return analyse(table, InferenceRule.NONE, workers, progress).model();
  }

  public CompetingFit analyse(
      Table table, InferenceRule inference, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    Imputations rows =
        Imputations.of(
            table,
            recipe,
            Sample.Pieces.JOINED,
            estimator.selection()::admit,
            warnings,
            workers,
            progress.part(0, 0.1));
    Sample sample = rows.first().sample();
    List<String> names = new ArrayList<>(List.of(String.join(", ", sample.events().values())));
    Require.that(
        Vectors.max(sample.cause()) > 1,
        "No usable row has a competing event. " + sample.events().description());
    names.addAll(estimator.subdistribution() ? List.of() : sample.events().competing());
    List<CompetingFit.Cause> causes = new ArrayList<>();
    for (String name : names) {
      int cause = causes.size() + 1;
      Progress part =
          progress.part(0.1 + 0.9 * (cause - 1) / names.size(), 0.1 + 0.9 * cause / names.size());
      try {
        Require.that(
            Arrays.stream(sample.cause()).anyMatch(each -> each == cause),
            "No usable row has this value.");
        causes.add(
            regression(name, rows.map(design -> shaped(design, cause)), inference, workers, part));
      } catch (InputException e) {
        throw new InputException(about(name) + e.getMessage(), e);
      }
    }
    List<String> all = new ArrayList<>(warnings);
    causes.forEach(
        cause ->
            cause
                .model()
                .warnings()
                .forEach(warning -> warnings.add(about(cause.name()) + warning)));
    causes.forEach(
        cause -> cause.warnings().forEach(warning -> all.add(about(cause.name()) + warning)));
    return new CompetingFit(
        combined(causes, rows, warnings, workers), sample.events(), causes, all);
  }

  private static String about(String cause) {
    return "Cause " + Wording.quote(cause) + ": ";
  }

  private Design shaped(Design design, int cause) {
    if (estimator.subdistribution()) {
      return design.forSubdistribution();
    }
    return cause == 1 ? design : design.forCause(cause);
  }

  private CompetingFit.Cause regression(
      String name, Imputations rows, InferenceRule inference, Workers workers, Progress progress) {
    SelectionPlan plan = estimator.selection();
    PenalizedCox penalized = new PenalizedCox(recipe, new Estimator.Path(plan, false));
    if (plan.selects()) {
      PathFit fit = penalized.analyse(rows, inference, workers, progress);
      return new CompetingFit.Cause(name, fit.model(), fit.inference(), fit.warnings());
    }
    FittedModel model =
        new CoxRegression(recipe, new Estimator.Cox(VarianceRule.AUTO, false, false))
            .fit(rows, workers, progress);
    Inference found =
        inference == InferenceRule.NONE
            ? null
            : penalized.analyse(rows, inference, workers, Progress.NONE).inference();
    return new CompetingFit.Cause(name, model, found, model.warnings());
  }

  private FittedModel combined(
      List<CompetingFit.Cause> causes, Imputations rows, List<String> warnings, Workers workers) {
    FittedModel own = causes.get(0).model();
    Hazard hazard =
        estimator.subdistribution()
            ? new SubdistributionHazard(own.baselines())
            : new CauseSpecificHazard(
                own.baselines(),
                causes.stream()
                    .skip(1)
                    .map(
                        cause ->
                            new CauseSpecificHazard.Cause(
                                cause.name(), cause.model().selected(), cause.model().baselines()))
                    .toList());
    Provenance how = own.provenance();
    FittedModel model =
        new FittedModel(
            own.recipe(),
            new Provenance(
                LearnerKind.COMPETING,
                how.ties(),
                how.variance(),
                how.level(),
                false,
                how.tuning()),
            own.statistics()
                .with(
                    own.statistics().logLikelihood(),
                    causes.stream().allMatch(cause -> cause.model().statistics().converged())),
            warnings,
            own.roles(),
            own.variables(),
            causes.stream().flatMap(cause -> cause.model().spreads().stream()).distinct().toList(),
            own.coefficients(),
            own.covariance(),
            own.strata(),
            hazard,
            null);
    Imputation imputation = own.imputation();
    return imputation == null
        ? model
        : rows.completed(model, imputation.missingInformation(), workers);
  }
}
