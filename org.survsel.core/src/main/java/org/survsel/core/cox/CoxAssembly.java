package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.imputation.Imputations;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.ModelAssembly;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.ProportionalHazard;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;

/**
 * Completes the estimates of each imputation, or of the one design, to a proportional hazard model.
 */
record CoxAssembly(Recipe recipe, Imputations imputations, RiskSets sets) {
  FittedModel model(
      List<Estimates> each,
      Provenance provenance,
      boolean predictionLimits,
      List<String> warnings,
      Workers workers) {
    List<List<Baseline>> baselines = new ArrayList<>();
    List<FitStatistics> statistics = new ArrayList<>();
    for (int v = 0; v < each.size(); v++) {
      CoxBaseline baseline =
          new CoxBaseline(imputations.designs().get(v), sets, each.get(v), sets.outcome().offset());
      baselines.add(baseline.baselines(predictionLimits, workers));
      statistics.add(baseline.statistics(workers));
    }
    Imputations.PooledEstimates pooled = imputations.pool(each, recipe.level());
    return imputations.completed(
        new ModelAssembly(recipe, imputations.first(), pooled.estimates(), provenance)
            .model(
                new ProportionalHazard(Baseline.mean(baselines), null),
                FitStatistics.mean(statistics),
                warnings),
        pooled.missingInformation(),
        workers);
  }
}
