package org.survsel.core.modelfile;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.survsel.core.message.Require;

/** Takes the records of each format to those of the next. */
final class Migration {
  private Migration() {}

  static Format2.Model of(Format1.Model model) {
    return new Format2.Model(
        null,
        model.provenance(),
        of(model.statistics()),
        model.warnings(),
        of(model.roles()),
        model.variables(),
        List.of(),
        model.coefficients(),
        model.covariance(),
        model.strata(),
        List.of(),
        hazardOf(model),
        null);
  }

  static Format2.Inputs of(Format1.Inputs inputs) {
    return new Format2.Inputs(
        of(inputs.roles()),
        inputs.numeric(),
        inputs.categorical(),
        inputs.confidenceLimits(),
        false,
        false);
  }

  private static Format2.Statistics of(Format1.Statistics fit) {
    return new Format2.Statistics(
        fit.n(),
        fit.n(),
        fit.events(),
        fit.rowsDropped(),
        fit.logLikelihood(),
        fit.nullLogLikelihood(),
        fit.concordance(),
        fit.converged());
  }

  private static Format2.Roles of(Format1.Roles roles) {
    return new Format2.Roles(
        roles.time(),
        roles.event(),
        new Format2.Recording(
            Stream.ofNullable(roles.eventValue()).toList(),
            List.of(),
            List.of(),
            null,
            null,
            List.of()),
        roles.start(),
        roles.strata(),
        roles.weights(),
        null,
        roles.offset(),
        null,
        roles.cluster(),
        roles.smooth());
  }

  private static Format2.Hazard hazardOf(Format1.Model model) {
    Format1.Frailties frailties = model.frailties();
    Format1.Additive additive = model.additive();
    Require.that(
        Stream.of(model.smooth(), frailties, additive).filter(Objects::nonNull).count() <= 1,
        "It holds parts of two kinds of model.");
    if (frailties != null) {
      return new Format2.WithFrailty(
          model.baselines(), frailties.variance(), frailties.clusters(), frailties.logFrailty());
    }
    return additive == null
        ? new Format2.Proportional(model.baselines(), model.smooth())
        : new Format2.Additive(model.baselines(), additive.drifts(), additive.varying());
  }
}
