package org.survsel.core.modelfile;

import java.util.List;
import org.survsel.core.model.AdditiveHazard;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.ProportionalHazard;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.model.SubdistributionHazard;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.BSplines;
import org.survsel.core.splines.Margin;

/** A hazard with its baselines and curves, to and from its records in a file. */
final class HazardMapping {
  private HazardMapping() {}

  static Format2.Hazard stored(Hazard hazard) {
    List<Format1.Baseline> baselines = Fields.each(hazard.baselines(), HazardMapping::stored);
    return hazard.match(
        new Hazard.Cases<Format2.Hazard>() {
          @Override
          public Format2.Hazard of(ProportionalHazard proportional) {
            return new Format2.Proportional(
                baselines, Fields.ifPresent(proportional.smooth(), HazardMapping::stored));
          }

          @Override
          public Format2.Hazard of(FrailtyHazard frailty) {
            return new Format2.WithFrailty(
                baselines,
                frailty.variance(),
                ColumnMapping.stored(frailty.clusters()),
                frailty.logFrailty());
          }

          @Override
          public Format2.Hazard of(AdditiveHazard additive) {
            return new Format2.Additive(
                baselines,
                additive.drifts(),
                Fields.ifPresent(additive.effects(), HazardMapping::stored));
          }

          @Override
          public Format2.Hazard of(CauseSpecificHazard competing) {
            return new Format2.CauseSpecific(
                baselines, Fields.each(competing.others(), HazardMapping::stored));
          }

          @Override
          public Format2.Hazard of(SubdistributionHazard competing) {
            return new Format2.Subdistribution(baselines);
          }
        });
  }

  private static Format2.Cause stored(CauseSpecificHazard.Cause cause) {
    return new Format2.Cause(
        cause.name(),
        Fields.each(cause.coefficients(), ModelMapping::stored),
        Fields.each(cause.baselines(), HazardMapping::stored));
  }

  private static CauseSpecificHazard.Cause restored(Format2.Cause cause) {
    return new CauseSpecificHazard.Cause(
        cause.name(),
        Fields.each(cause.coefficients(), each -> ModelMapping.restored(each, null)),
        Fields.each(cause.baselines(), HazardMapping::restored));
  }

  private static Format1.Baseline stored(Baseline baseline) {
    return new Format1.Baseline(
        baseline.times(),
        baseline.logCumulativeHazard(),
        baseline.endOfFollowUp(),
        Fields.ifPresent(
            baseline.uncertainty(),
            kept -> new Format1.Uncertainty(kept.relativeVariance(), kept.runningMeans())));
  }

  private static Format1.Smooth stored(SmoothFunction smooth) {
    AnovaBasis basis = smooth.basis();
    return new Format1.Smooth(
        new Format1.Basis(
            Fields.each(basis.margins(), HazardMapping::stored),
            Fields.each(basis.effects(), each -> new Format1.Effect(each.first(), each.second())),
            basis.knots()),
        smooth.weights(),
        smooth.slopes(),
        smooth.coefficients(),
        smooth.centre());
  }

  private static Format1.VaryingEffects stored(VaryingEffects effects) {
    return new Format1.VaryingEffects(
        new Format1.Splines(stored(effects.splines().margin()), effects.splines().knots()),
        effects.own(),
        Fields.each(
            effects.terms(),
            each ->
                new Format1.Varying(
                    ColumnMapping.stored(each.term()), each.centre(), each.coefficients())));
  }

  private static Format1.Margin stored(Margin margin) {
    return new Format1.Margin(margin.column(), margin.min(), margin.max());
  }

  static Hazard restored(Format2.Hazard hazard) {
    if (hazard instanceof Format2.Proportional proportional) {
      return new ProportionalHazard(
          Fields.each(proportional.baselines(), HazardMapping::restored),
          Fields.ifPresent(proportional.smooth(), HazardMapping::restored));
    }
    if (hazard instanceof Format2.WithFrailty frailty) {
      return new FrailtyHazard(
          Fields.each(frailty.baselines(), HazardMapping::restored),
          frailty.variance(),
          ColumnMapping.restored(frailty.clusters()),
          frailty.logFrailty());
    }
    if (hazard instanceof Format2.CauseSpecific competing) {
      return new CauseSpecificHazard(
          Fields.each(competing.baselines(), HazardMapping::restored),
          Fields.each(competing.others(), HazardMapping::restored));
    }
    if (hazard instanceof Format2.Subdistribution competing) {
      return new SubdistributionHazard(Fields.each(competing.baselines(), HazardMapping::restored));
    }
    Format2.Additive additive = (Format2.Additive) hazard;
    return new AdditiveHazard(
        Fields.each(additive.baselines(), HazardMapping::restored),
        additive.drifts(),
        Fields.ifPresent(additive.varying(), HazardMapping::restored));
  }

  private static Baseline restored(Format1.Baseline baseline) {
    return new Baseline(
        baseline.times(),
        baseline.logCumulativeHazard(),
        baseline.endOfFollowUp(),
        Fields.ifPresent(
            baseline.uncertainty(),
            kept -> new Baseline.Uncertainty(kept.relativeVariance(), kept.runningMeans())));
  }

  private static SmoothFunction restored(Format1.Smooth smooth) {
    Format1.Basis basis = smooth.basis();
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

  private static VaryingEffects restored(Format1.VaryingEffects effects) {
    return new VaryingEffects(
        new BSplines(restored(effects.splines().margin()), effects.splines().knots()),
        effects.own(),
        Fields.each(
            effects.terms(),
            each ->
                new VaryingEffects.Varying(
                    ColumnMapping.restored(each.term()), each.centre(), each.coefficients())));
  }

  private static Margin restored(Format1.Margin margin) {
    return new Margin(margin.column(), margin.min(), margin.max());
  }
}
