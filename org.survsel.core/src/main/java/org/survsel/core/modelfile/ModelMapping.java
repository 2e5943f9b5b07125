package org.survsel.core.modelfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Covariance;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.Spread;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.Solver;
import org.survsel.core.sample.Strata;

/** A model, to and from the records of the newest format. */
final class ModelMapping {
  private static final String NO_TIES = "none";

  private ModelMapping() {}

  static Format2.Model stored(FittedModel model) {
    return new Format2.Model(
        Fields.ifPresent(model.recipe(), RecipeMapping::stored),
        stored(model.provenance()),
        stored(model.statistics()),
        model.warnings(),
        ColumnMapping.stored(model.roles()),
        Fields.each(model.variables(), ColumnMapping::stored),
        Fields.each(
            model.spreads(),
            each ->
                new Format2.Spread(
                    each.column(),
                    each.min(),
                    each.lowerQuartile(),
                    each.upperQuartile(),
                    each.max())),
        Fields.each(model.coefficients(), ModelMapping::stored),
        new Format1.Covariance(model.covariance().terms(), model.covariance().values()),
        new Format1.Strata(
            Fields.each(model.strata().variables(), ColumnMapping::stored),
            model.strata().combinations()),
        periods(model.coefficients()),
        HazardMapping.stored(model.hazard()),
        Fields.ifPresent(model.imputation(), ModelMapping::stored));
  }

  private static Format2.Imputation stored(Imputation each) {
    return new Format2.Imputation(
        each.count(),
        each.missingInformation(),
        ColumnMapping.stored(new Term(each.parts())).parts(),
        each.means(),
        each.spreads(),
        each.correlation());
  }

  static Format2.Inputs stored(ModelInputs inputs) {
    return new Format2.Inputs(
        ColumnMapping.stored(inputs.roles()),
        inputs.numeric(),
        inputs.categorical(),
        inputs.confidenceLimits(),
        inputs.fills(),
        inputs.subdistribution());
  }

  private static Format1.Provenance stored(Provenance provenance) {
    return new Format1.Provenance(
        Wording.word(provenance.learner()),
        provenance.ties() == null ? NO_TIES : Wording.word(provenance.ties()),
        Wording.word(provenance.variance()),
        provenance.level(),
        provenance.firth(),
        Fields.ifPresent(provenance.tuning(), ModelMapping::stored));
  }

  private static Format1.Tuned stored(Provenance.Tuned tuned) {
    return new Format1.Tuned(
        tuned.name(),
        tuned.parameter(),
        Wording.word(tuned.rule()),
        tuned.lambda(),
        tuned.standardized(),
        tuned.grouped(),
        tuned.refitted(),
        tuned.unpenalized(),
        tuned.folds(),
        tuned.seed());
  }

  private static Format2.Statistics stored(FitStatistics fit) {
    return new Format2.Statistics(
        fit.n(),
        fit.rows(),
        fit.events(),
        fit.rowsDropped(),
        fit.logLikelihood(),
        fit.nullLogLikelihood(),
        fit.concordance(),
        fit.converged());
  }

  private static List<Format2.Period> periods(List<Coefficient> coefficients) {
    List<Format2.Period> periods = new ArrayList<>();
    for (int j = 0; j < coefficients.size(); j++) {
      Term.Period period = coefficients.get(j).term().period();
      if (period != null) {
        periods.add(new Format2.Period(j, period.from(), period.to()));
      }
    }
    return periods;
  }

  private static List<Coefficient> coefficients(Format2.Model model) {
    Map<Integer, Term.Period> periods = new HashMap<>();
    model
        .periods()
        .forEach(each -> periods.put(each.coefficient(), new Term.Period(each.from(), each.to())));
    return IntStream.range(0, model.coefficients().size())
        .mapToObj(j -> restored(model.coefficients().get(j), periods.get(j)))
        .toList();
  }

  static Format1.Coefficient stored(Coefficient each) {
    return new Format1.Coefficient(
        ColumnMapping.stored(each.term()),
        each.centre(),
        each.estimate(),
        each.stdError(),
        each.lower(),
        each.upper(),
        each.pValue(),
        each.selected(),
        each.note());
  }

  static FittedModel restored(Format2.Model model) {
    return new FittedModel(
        Fields.ifPresent(model.recipe(), RecipeMapping::restored),
        restored(model.provenance()),
        restored(model.statistics()),
        model.warnings(),
        ColumnMapping.restored(model.roles()),
        Fields.each(model.variables(), ColumnMapping::restored),
        Fields.each(
            model.spreads(),
            each ->
                new Spread(
                    each.column(),
                    each.min(),
                    each.lowerQuartile(),
                    each.upperQuartile(),
                    each.max())),
        coefficients(model),
        new Covariance(model.covariance().terms(), model.covariance().values()),
        new Strata(
            Fields.each(model.strata().variables(), ColumnMapping::restored),
            model.strata().combinations()),
        HazardMapping.restored(model.hazard()),
        Fields.ifPresent(model.imputation(), ModelMapping::restored));
  }

  private static Imputation restored(Format2.Imputation each) {
    return new Imputation(
        each.count(),
        each.missingInformation(),
        ColumnMapping.restored(new Format1.Term(each.parts())).parts(),
        each.means(),
        each.spreads(),
        each.correlation());
  }

  static ModelInputs restored(Format2.Inputs inputs) {
    return new ModelInputs(
        ColumnMapping.restored(inputs.roles()),
        inputs.numeric(),
        inputs.categorical(),
        inputs.confidenceLimits(),
        inputs.fills(),
        inputs.subdistribution());
  }

  private static Provenance restored(Format1.Provenance provenance) {
    return new Provenance(
        Fields.constant(LearnerKind.class, provenance.learner()),
        provenance.ties().equals(NO_TIES)
            ? null
            : Fields.constant(TieMethod.class, provenance.ties()),
        Fields.constant(VarianceKind.class, provenance.variance()),
        provenance.level(),
        provenance.firth(),
        Fields.ifPresent(provenance.tuning(), ModelMapping::restored));
  }

  private static Provenance.Tuned restored(Format1.Tuned tuned) {
    String[] names = tuned.penalty().split(" ", 2);
    return new Provenance.Tuned(
        Fields.constant(PenaltyKind.class, names[0]),
        names.length == 1 ? Solver.PATH : Fields.constant(Solver.class, names[1]),
        tuned.parameter(),
        Fields.constant(Criterion.class, tuned.rule()),
        tuned.lambda(),
        tuned.standardized(),
        tuned.grouped(),
        tuned.refitted(),
        tuned.unpenalized(),
        tuned.folds(),
        tuned.seed());
  }

  private static FitStatistics restored(Format2.Statistics fit) {
    return new FitStatistics(
        fit.n(),
        fit.rows(),
        fit.events(),
        fit.rowsDropped(),
        fit.logLikelihood(),
        fit.nullLogLikelihood(),
        fit.concordance(),
        fit.converged());
  }

  static Coefficient restored(Format1.Coefficient each, Term.@Nullable Period period) {
    return new Coefficient(
        new Term(ColumnMapping.restored(each.term()).parts(), period),
        each.centre(),
        each.estimate(),
        each.stdError(),
        each.lower(),
        each.upper(),
        each.pValue(),
        each.selected(),
        each.note());
  }
}
