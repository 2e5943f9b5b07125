package org.survsel.core.modelfile;

import java.util.List;
import org.survsel.core.formula.Term;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Covariance;
import org.survsel.core.model.CovariateRange;
import org.survsel.core.model.Fingerprint;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.History;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.Solver;
import org.survsel.core.sample.Headcount;
import org.survsel.core.sample.Strata;

/** A model, to and from the records of the newest format. */
final class ModelMapping {
  private static final String NO_TIES = "none";

  private ModelMapping() {}

  static Format.Model stored(FittedModel model) {
    return new Format.Model(
        Fields.ifPresent(model.recipe(), RecipeMapping::stored),
        stored(model.provenance()),
        stored(model.statistics()),
        model.warnings(),
        model.cautions(),
        ColumnMapping.stored(model.roles()),
        Fields.each(model.variables(), ColumnMapping::stored),
        Fields.each(
            model.spreads(),
            each ->
                new Format.Spread(
                    each.column(),
                    each.min(),
                    each.lowerQuartile(),
                    each.upperQuartile(),
                    each.max(),
                    each.twoValues())),
        Fields.each(model.coefficients(), ModelMapping::stored),
        new Format.Covariance(model.covariance().terms(), model.covariance().values()),
        new Format.Strata(
            Fields.each(model.strata().variables(), ColumnMapping::stored),
            model.strata().combinations()),
        HazardMapping.stored(model.hazard()),
        Fields.ifPresent(model.imputation(), ModelMapping::stored),
        Fields.each(
            model.history().training(),
            each ->
                new Format.Summary(
                    each.column(), each.level(), each.mean(), each.deviation(), each.missing())),
        Fields.ifPresent(
            model.history().fingerprint(),
            each ->
                new Format.Fingerprint(each.times(), each.events(), each.columns(), each.means())),
        Fields.ifPresent(
            model.history().recalibration(),
            each -> new Format.Recalibrated(each.parent(), each.slope())));
  }

  private static Format.Imputation stored(Imputation each) {
    return new Format.Imputation(
        each.count(),
        each.missingInformation(),
        ColumnMapping.stored(new Term(each.parts())).parts(),
        each.means(),
        each.spreads(),
        each.correlation());
  }

  static Format.Inputs stored(ModelInputs inputs) {
    return new Format.Inputs(
        ColumnMapping.stored(inputs.roles()),
        inputs.numeric(),
        inputs.categorical(),
        inputs.confidenceLimits(),
        inputs.fills(),
        inputs.subdistribution());
  }

  private static Format.Provenance stored(Provenance provenance) {
    return new Format.Provenance(
        Wording.word(provenance.learner()),
        provenance.ties() == null ? NO_TIES : Wording.word(provenance.ties()),
        Wording.word(provenance.variance()),
        provenance.level(),
        provenance.firth(),
        Fields.ifPresent(provenance.tuning(), ModelMapping::stored));
  }

  private static Format.Tuned stored(Provenance.Tuned tuned) {
    return new Format.Tuned(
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

  private static Format.Statistics stored(FitStatistics fit) {
    return new Format.Statistics(
        fit.n(),
        fit.rows(),
        fit.events(),
        fit.rowsDropped(),
        fit.logLikelihood(),
        fit.nullLogLikelihood(),
        fit.concordance(),
        fit.converged(),
        fit.headcount().subjects(),
        fit.headcount().events());
  }

  static Format.Coefficient stored(Coefficient each) {
    return new Format.Coefficient(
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

  static FittedModel restored(Format.Model model) {
    Format.Recipe recipe = model.recipe();
    List<String> logged = recipe == null ? List.of() : recipe.shapes().log();
    return new FittedModel(
        Fields.ifPresent(recipe, RecipeMapping::restored),
        restored(model.provenance()),
        restored(model.statistics()),
        model.warnings(),
        model.cautions(),
        ColumnMapping.restored(model.roles()),
        Fields.each(model.variables(), ColumnMapping::restored),
        Fields.each(
            model.spreads(),
            each ->
                new CovariateRange(
                    each.column(),
                    each.min(),
                    each.lowerQuartile(),
                    each.upperQuartile(),
                    each.max(),
                    each.twoValues())),
        Fields.each(model.coefficients(), each -> restored(each, logged)),
        new Covariance(model.covariance().terms(), model.covariance().values()),
        new Strata(
            Fields.each(model.strata().variables(), ColumnMapping::restored),
            model.strata().combinations()),
        HazardMapping.restored(model.hazard(), logged),
        Fields.ifPresent(model.imputation(), each -> restored(each, logged)),
        new History(
            Fields.each(
                model.training(),
                each ->
                    new History.Summary(
                        each.column(),
                        each.level(),
                        each.mean(),
                        each.deviation(),
                        each.missing())),
            Fields.ifPresent(
                model.fingerprint(),
                each -> new Fingerprint(each.times(), each.events(), each.columns(), each.means())),
            Fields.ifPresent(
                model.recalibration(),
                each -> new History.Recalibrated(each.parent(), each.slope()))));
  }

  private static Imputation restored(Format.Imputation each, List<String> logged) {
    return new Imputation(
        each.count(),
        each.missingInformation(),
        ColumnMapping.restored(new Format.Term(each.parts(), null), logged).parts(),
        each.means(),
        each.spreads(),
        each.correlation());
  }

  static ModelInputs restored(Format.Inputs inputs) {
    return new ModelInputs(
        ColumnMapping.restored(inputs.roles()),
        inputs.numeric(),
        inputs.categorical(),
        inputs.confidenceLimits(),
        inputs.fills(),
        inputs.subdistribution());
  }

  private static Provenance restored(Format.Provenance provenance) {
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

  private static Provenance.Tuned restored(Format.Tuned tuned) {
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

  private static FitStatistics restored(Format.Statistics fit) {
    return new FitStatistics(
        fit.n(),
        fit.rows(),
        fit.events(),
        fit.rowsDropped(),
        fit.logLikelihood(),
        fit.nullLogLikelihood(),
        fit.concordance(),
        fit.converged(),
        new Headcount(fit.subjectsCounted(), fit.eventsCounted()));
  }

  static Coefficient restored(Format.Coefficient each, List<String> logged) {
    return new Coefficient(
        ColumnMapping.restored(each.term(), logged),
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
