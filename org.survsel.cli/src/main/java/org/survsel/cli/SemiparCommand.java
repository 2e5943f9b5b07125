package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.survsel.cli.file.Header;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.Smoothing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "semipar",
    description = "Fit smooth effects, and select among linear terms. The default penalty is scad.",
    footer = {
      "  survsel semipar --data examples/pbc.csv --time time --event status --event-value 2 \\",
      "    --covariates sex,edema,albumin,protime --smooth age,bili,age:bili --out smooth"
    })
final class SemiparCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();
  @Mixin private ClusterFlag cluster = new ClusterFlag();
  @Mixin private SelectionFlags selection = new SelectionFlags();

  @Option(
      names = "--smooth",
      required = true,
      split = ",",
      paramLabel = "A,A:B",
      order = 30,
      description = "Columns that get a curve, and pairs that get a surface.")
  private List<String> smooth = new ArrayList<>();

  @Option(
      names = "--smoothing",
      paramLabel = "RULE",
      order = 31,
      description = "reml (default) or cv.")
  private Smoothing smoothing = Smoothing.REML;

  @Option(
      names = "--knots",
      paramLabel = "N",
      order = 32,
      description = "Default: 10 n^(2/5), and at most 200.")
  private @Nullable Integer knots;

  @Option(
      names = "--smoothing-parameters",
      paramLabel = "X",
      order = 33,
      description = "Fix the smoothing: one value, or those of components.csv.")
  private List<String> parameters = new ArrayList<>();

  @Override
  Set<String> withheldOptions() {
    return Set.of("--competing-value");
  }

  @Override
  Result run(Job job) throws IOException {
    SemiparametricCox.Builder builder =
        selection
            .applyTo(SemiparametricCox.builder(learner.options(job)), job)
            .cluster(cluster.column())
            .smoothing(smoothing)
            .smoothingParameters(job.numbers("--smoothing-parameters", parameters));
    Optional.ofNullable(knots).ifPresent(builder::knots);
    Header header = job.header();
    List<String> terms = header.terms(smooth);
    Predicate<String> single = term -> header.has(term) || !term.contains(":");
    terms.stream().filter(single).forEach(builder::smooth);
    terms.stream()
        .filter(single.negate())
        .forEach(term -> header.split(term, ':', "--smooth", builder::smoothInteraction));
    return learner.fit(job, builder.build());
  }
}
