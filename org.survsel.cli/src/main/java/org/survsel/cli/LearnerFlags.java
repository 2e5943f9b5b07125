package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.cli.file.Header;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.Ties;
import org.survsel.core.table.Lists;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every learner. */
final class LearnerFlags {
  @Mixin private StudyFlags study = new StudyFlags();

  @Mixin private StepFlags steps = new StepFlags();

  @Option(
      names = "--covariates",
      split = ",",
      paramLabel = "COLUMN",
      order = 13,
      description = "Default: all columns without another role.")
  private @Nullable List<String> covariates;

  @Option(
      names = "--exclude",
      split = ",",
      paramLabel = "COLUMN",
      order = 14,
      description = "Columns that are no covariates.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "COLUMN",
      order = 15,
      description = "Numeric columns whose values are levels.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--reference",
      split = ",",
      paramLabel = "COLUMN=LEVEL",
      order = 16,
      description = "Default: the first level in sorted order.")
  private List<String> references = new ArrayList<>();

  @Option(
      names = "--interactions",
      split = ",",
      paramLabel = "A:B",
      order = 17,
      description = "Products of two covariates.")
  private List<String> interactions = new ArrayList<>();

  @Option(
      names = "--time-varying",
      split = ",",
      paramLabel = "COLUMN",
      order = 17,
      description = "Covariates that get a coefficient for each period.")
  private List<String> timeVarying = new ArrayList<>();

  @Option(
      names = "--breaks",
      paramLabel = "T",
      order = 17,
      description = "Between the periods. Default: at thirds of the events.")
  private List<String> breaks = new ArrayList<>();

  @Option(
      names = "--reference-events",
      paramLabel = "N",
      order = 86,
      description =
          "A default reference level with fewer events gives way to the commonest level. Default:"
              + " 1.")
  private int referenceEvents = 1;

  @Option(
      names = "--strata",
      split = ",",
      paramLabel = "COLUMN",
      order = 19,
      description = "Each stratum has its own baseline hazard.")
  private List<String> strata = new ArrayList<>();

  @Option(
      names = "--offset",
      paramLabel = "COLUMN",
      order = 21,
      description = "Added to the linear predictor.")
  private @Nullable String offset;

  @Option(
      names = "--ties",
      paramLabel = "METHOD",
      order = 22,
      description = "efron or breslow. Default: efron, and breslow with a frailty or fine-gray.")
  private @Nullable Ties ties;

  @Option(
      names = "--missing",
      paramLabel = "POLICY",
      order = 23,
      description = "drop (default) the rows with missing values, fail, or impute them.")
  private MissingValues missing = MissingValues.DROP;

  @Option(names = "--imputations", paramLabel = "N", order = 23, description = "Default: 10.")
  private @Nullable Integer imputations;

  @Option(
      names = "--require-convergence",
      order = 25,
      description = "Fail, and write nothing, if the fit has not converged.")
  private boolean requireConvergence;

  @Option(
      names = "--shapes",
      paramLabel = "HOW",
      order = 17,
      description =
          "linear (default), or auto to let the data choose a line, a logarithm or a curve for each"
              + " number.")
  private ShapeChoice shapes = ShapeChoice.LINEAR;

  @Option(
      names = "--log",
      split = ",",
      paramLabel = "COLUMN",
      order = 17,
      description = "Covariates that enter by their logarithm.")
  private List<String> log = new ArrayList<>();

  @Option(
      names = "--spline",
      split = ",",
      paramLabel = "COLUMN",
      order = 17,
      description = "Covariates that enter as a curve.")
  private List<String> spline = new ArrayList<>();

  @Option(
      names = "--spline-knots",
      paramLabel = "N",
      order = 86,
      description = "Of each curve. Default: 4.")
  private @Nullable Integer splineKnots;

  Result fit(Job job, Learner learner) throws IOException {
    Result result =
        learner.run(
            job.load(
                learner::columnsUsed, learner::columnsInspected, job.header().columns(exclude)),
            job.context());
    return requireConvergence ? result.requireConvergence() : result;
  }

  LearnerOptions options(Job job) throws IOException {
    Header header = job.header();
    LearnerOptions.Builder builder =
        study
            .options(job)
            .exclude(header.columns(exclude))
            .categorical(header.columns(categorical))
            .timeVarying(header.columns(timeVarying), job.numbers("--breaks", breaks))
            .strata(header.columns(strata))
            .referenceEvents(referenceEvents)
            .shapes(shapes)
            .log(header.columns(log))
            .spline(header.columns(spline))
            .offset(offset)
            .missing(missing);
    Optional.ofNullable(imputations).ifPresent(builder::imputations);
    Optional.ofNullable(splineKnots).ifPresent(builder::splineKnots);
    Optional.ofNullable(ties).ifPresent(builder::ties);
    if (covariates != null) {
      builder.covariates(
          header.columns(covariates).stream().filter(name -> !name.isEmpty()).toList());
    }

    header
        .terms(references)
        .forEach(text -> header.split(text, '=', "--reference", builder::reference));
    Lists.rejoined(interactions, text -> !header.has(text) && Lists.isTerm(text, header::has))
        .forEach(text -> header.split(text, ':', "--interactions", builder::interaction));
    steps.forEach(header, builder::per);
    return builder.build();
  }
}
