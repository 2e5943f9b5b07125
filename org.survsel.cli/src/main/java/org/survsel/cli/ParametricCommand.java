package org.survsel.cli;

import java.io.IOException;
import java.util.Set;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalFamily;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "parametric",
    description =
        "Fit a model with a formula for survival: for events between visits, and beyond follow-up.",
    footer = {
      "  survsel parametric --data examples/veteran.csv --time time --event status \\",
      "    --covariates karno,age --out parametric"
    })
final class ParametricCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();
  @Mixin private ClusterFlag cluster = new ClusterFlag();
  @Mixin private SelectionFlags selection = new SelectionFlags();

  @Option(
      names = "--family",
      paramLabel = "NAME",
      order = 30,
      description =
          "exponential, weibull, gompertz, lognormal, loglogistic, spline, or auto (default) for"
              + " the lowest AIC.")
  private SurvivalFamily family = SurvivalFamily.AUTO;

  @Option(
      names = "--baseline-knots",
      paramLabel = "N",
      order = 31,
      description = "The spline's inner knots. Default: ${DEFAULT-VALUE}.")
  private int knots = Defaults.BASELINE_KNOTS;

  @Override
  boolean takesIntervals() {
    return true;
  }

  @Override
  Set<String> withheldOptions() {
    return Set.of("--competing-value", "--time-varying", "--breaks");
  }

  @Override
  Set<String> absentOptions() {
    return Set.of("--ties");
  }

  @Override
  Result run(Job job) throws IOException {
    return learner.fit(
        job,
        selection
            .applyTo(ParametricSurvival.builder(learner.options(job)), job)
            .cluster(cluster.column())
            .family(family)
            .baselineKnots(knots)
            .build());
  }
}
