package org.survsel.core.modelfile;

import java.util.List;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.message.Wording;
import org.survsel.core.model.AdditiveHazard;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.CoxHazard;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.ParametricHazard;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.model.SubdistributionHazard;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.BSplines;
import org.survsel.core.splines.Margin;

/** A hazard with its baselines and curves, to and from its records in a file. */
final class HazardMapping {
  private HazardMapping() {}

  static Format.Hazard stored(Hazard hazard) {
    List<Format.Baseline> baselines = Fields.each(hazard.baselines(), HazardMapping::stored);
    return hazard.match(
        new Hazard.Cases<Format.Hazard>() {
          @Override
          public Format.Hazard of(CoxHazard proportional) {
            return new Format.Proportional(
                baselines, Fields.ifPresent(proportional.smooth(), HazardMapping::stored));
          }

          @Override
          public Format.Hazard of(FrailtyHazard frailty) {
            return new Format.WithFrailty(
                baselines,
                frailty.variance(),
                ColumnMapping.stored(frailty.clusters()),
                frailty.logFrailty());
          }

          @Override
          public Format.Hazard of(AdditiveHazard additive) {
            return new Format.Additive(
                baselines,
                additive.drifts(),
                Fields.ifPresent(additive.effects(), HazardMapping::stored));
          }

          @Override
          public Format.Hazard of(CauseSpecificHazard competing) {
            return new Format.CauseSpecific(
                baselines, Fields.each(competing.others(), HazardMapping::stored));
          }

          @Override
          public Format.Hazard of(SubdistributionHazard competing) {
            return new Format.Subdistribution(baselines);
          }

          @Override
          public Format.Hazard of(ParametricHazard parametric) {
            LifetimeDistribution distribution = parametric.distribution();
            return new Format.Parametric(
                baselines,
                Wording.word(distribution.family()),
                distribution.unit(),
                distribution.knots(),
                Fields.each(
                    parametric.strata(),
                    each -> new Format.Parameters(each.parameters(), each.covariance())));
          }
        });
  }

  private static Format.Cause stored(CauseSpecificHazard.Cause cause) {
    return new Format.Cause(
        cause.name(),
        Fields.each(cause.coefficients(), ModelMapping::stored),
        Fields.each(cause.baselines(), HazardMapping::stored));
  }

  private static CauseSpecificHazard.Cause restored(Format.Cause cause, List<String> logged) {
    return new CauseSpecificHazard.Cause(
        cause.name(),
        Fields.each(cause.coefficients(), each -> ModelMapping.restored(each, logged)),
        Fields.each(cause.baselines(), HazardMapping::restored));
  }

  private static Format.Baseline stored(Baseline baseline) {
    return new Format.Baseline(
        baseline.times(),
        baseline.logCumulativeHazard(),
        baseline.endOfFollowUp(),
        Fields.ifPresent(
            baseline.uncertainty(),
            kept -> new Format.Uncertainty(kept.relativeVariance(), kept.runningMeans())));
  }

  private static Format.Smooth stored(SmoothFunction smooth) {
    AnovaBasis basis = smooth.basis();
    return new Format.Smooth(
        new Format.Basis(
            Fields.each(basis.margins(), HazardMapping::stored),
            Fields.each(basis.effects(), each -> new Format.Effect(each.first(), each.second())),
            basis.knots()),
        smooth.weights(),
        smooth.slopes(),
        smooth.coefficients(),
        smooth.centre());
  }

  private static Format.VaryingEffects stored(VaryingEffects effects) {
    return new Format.VaryingEffects(
        new Format.Splines(stored(effects.splines().margin()), effects.splines().knots()),
        effects.own(),
        Fields.each(
            effects.terms(),
            each ->
                new Format.Varying(
                    ColumnMapping.stored(each.term()), each.centre(), each.coefficients())));
  }

  private static Format.Margin stored(Margin margin) {
    return new Format.Margin(margin.column(), margin.min(), margin.max());
  }

  /** {@code logged} are the columns whose logarithm the user asked for. */
  static Hazard restored(Format.Hazard hazard, List<String> logged) {
    if (hazard instanceof Format.Proportional proportional) {
      return new CoxHazard(
          Fields.each(proportional.baselines(), HazardMapping::restored),
          Fields.ifPresent(proportional.smooth(), HazardMapping::restored));
    }
    if (hazard instanceof Format.WithFrailty frailty) {
      return new FrailtyHazard(
          Fields.each(frailty.baselines(), HazardMapping::restored),
          frailty.variance(),
          ColumnMapping.restored(frailty.clusters()),
          frailty.logFrailty());
    }
    if (hazard instanceof Format.CauseSpecific competing) {
      return new CauseSpecificHazard(
          Fields.each(competing.baselines(), HazardMapping::restored),
          Fields.each(competing.others(), cause -> restored(cause, logged)));
    }
    if (hazard instanceof Format.Subdistribution competing) {
      return new SubdistributionHazard(Fields.each(competing.baselines(), HazardMapping::restored));
    }
    if (hazard instanceof Format.Parametric parametric) {
      return new ParametricHazard(
          Fields.each(parametric.baselines(), HazardMapping::restored),
          LifetimeDistribution.of(
              Fields.constant(LifetimeFamily.class, parametric.family()),
              parametric.unit(),
              parametric.knots()),
          Fields.each(
              parametric.strata(),
              each -> new ParametricHazard.Stratum(each.values(), each.covariance())));
    }
    Format.Additive additive = (Format.Additive) hazard;
    return new AdditiveHazard(
        Fields.each(additive.baselines(), HazardMapping::restored),
        additive.drifts(),
        Fields.ifPresent(additive.varying(), effects -> restored(effects, logged)));
  }

  private static Baseline restored(Format.Baseline baseline) {
    return new Baseline(
        baseline.times(),
        baseline.logCumulativeHazard(),
        baseline.endOfFollowUp(),
        Fields.ifPresent(
            baseline.uncertainty(),
            kept -> new Baseline.Uncertainty(kept.relativeVariance(), kept.runningMeans())));
  }

  private static SmoothFunction restored(Format.Smooth smooth) {
    Format.Basis basis = smooth.basis();
    return new SmoothFunction(
        new AnovaBasis(
            Fields.each(basis.margins(), HazardMapping::restored),
            Fields.each(
                basis.effects(), each -> new AnovaBasis.Effect(each.first(), each.second())),
            basis.knots()),
        smooth.weights(),
        smooth.slopes(),
        smooth.coefficients(),
        smooth.centre());
  }

  private static VaryingEffects restored(Format.VaryingEffects effects, List<String> logged) {
    return new VaryingEffects(
        new BSplines(restored(effects.splines().margin()), effects.splines().knots()),
        effects.own(),
        Fields.each(
            effects.terms(),
            each ->
                new VaryingEffects.Varying(
                    ColumnMapping.restored(each.term(), logged),
                    each.centre(),
                    each.coefficients())));
  }

  private static Margin restored(Format.Margin margin) {
    return new Margin(margin.column(), margin.min(), margin.max());
  }
}
