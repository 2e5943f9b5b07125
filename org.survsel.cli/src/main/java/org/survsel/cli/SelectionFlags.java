package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Algorithm;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.SelectionBuilder;
import org.survsel.core.operation.TuningRule;
import picocli.CommandLine.Option;

/** The options of penalty and tuning. What is not given keeps the learner's default. */
final class SelectionFlags {
  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      order = 39,
      description =
          "explain: which factors matter. predict: the best predictions. Other options override"
              + " it.")
  private @Nullable Goal goal;

  @Option(
      names = "--inference",
      paramLabel = "METHOD",
      order = 39,
      description =
          "Intervals that allow for the selection: auto, full, split or none. Default: auto in path"
              + " and in a compete that selects, unless the goal is predict; else none. Only in"
              + " those two does auto ever split.")
  private @Nullable InferenceMethod inference;

  @Option(
      names = "--hierarchy",
      negatable = true,
      order = 44,
      description = "An interaction enters only with its main effects.")
  private @Nullable Boolean hierarchy;

  @Option(
      names = "--penalty",
      paramLabel = "NAME",
      order = 40,
      description =
          "none, lasso, ridge, elastic-net, adaptive, eas, scad, mcp, hard, or subset for the best"
              + " subset of up to 25 terms.")
  private @Nullable PenaltyType penalty;

  @Option(
      names = "--tuning",
      paramLabel = "RULE",
      order = 41,
      description = "auto (default), aic, bic, ebic, gcv, cv or cv-1se.")
  private TuningRule tuning = TuningRule.AUTO;

  @Option(
      names = "--lambda",
      paramLabel = "X",
      order = 42,
      description = "These values instead of the grid.")
  private List<String> lambdas = new ArrayList<>();

  @Option(
      names = "--unpenalized",
      split = ",",
      paramLabel = "COLUMN",
      order = 43,
      description = "Covariates that always stay in the model.")
  private List<String> unpenalized = new ArrayList<>();

  @Option(
      names = "--grouped",
      negatable = true,
      order = 44,
      description = "Select all levels of a categorical column, or none.")
  private @Nullable Boolean grouped;

  @Option(
      names = "--no-standardize",
      order = 45,
      description = "Penalize the coefficients on the data's own scale.")
  private boolean raw;

  @Option(
      names = "--folds",
      paramLabel = "N",
      order = 46,
      description = "Of cross-validation. Default: ${DEFAULT-VALUE}.")
  private int folds = Defaults.FOLDS;

  @Option(
      names = "--alpha",
      paramLabel = "X",
      order = 47,
      description = "The elastic net's share of lasso. Default: 0.5.")
  private @Nullable Double alpha;

  @Option(
      names = "--concavity",
      paramLabel = "X",
      order = 48,
      description = "The a of SCAD (default 3.7) or MCP (default 3).")
  private @Nullable Double concavity;

  @Option(
      names = "--gamma",
      paramLabel = "X",
      order = 49,
      description = "Power of the weights of adaptive and eas. Default: 1.")
  private @Nullable Double gamma;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      order = 51,
      description = "For scad, mcp and hard: path (default), from-full or one-step.")
  private Algorithm algorithm = Algorithm.PATH;

  @Option(
      names = "--fraction",
      paramLabel = "X",
      order = 50,
      description = "Take the eas solution at this fraction s, without tuning.")
  private @Nullable Double fraction;

  @Option(
      names = "--refit",
      order = 60,
      description = "Estimate the selected terms again without the penalty.")
  private boolean refit;

  @Option(
      names = "--subsamples",
      paramLabel = "N",
      order = 61,
      description = "Repeat the selection on N subsamples, for selection frequencies.")
  private int subsamples;

  <B> B applyTo(SelectionBuilder<B> builder, Job job) throws IOException {
    Optional.ofNullable(penalty).ifPresent(builder::penalty);

    Optional.ofNullable(alpha).ifPresent(builder::alpha);
    Optional.ofNullable(concavity).ifPresent(builder::concavity);
    Optional.ofNullable(gamma).ifPresent(builder::gamma);
    Optional.ofNullable(fraction).ifPresent(builder::fraction);
    builder.tuning(tuning);
    builder.folds(folds);
    builder.algorithm(algorithm);
    builder.lambdas(job.numbers("--lambda", lambdas));
    builder.unpenalized(job.header().terms(unpenalized));
    builder.goal(goal);
    builder.usualInference();
    builder.refit(refit);
    builder.subsamples(subsamples);
    Optional.ofNullable(grouped).ifPresent(builder::grouped);
    Optional.ofNullable(hierarchy).ifPresent(builder::hierarchy);
    Optional.ofNullable(inference).ifPresent(builder::inference);
    builder.standardize(!raw);
    return builder.seed(job.seed());
  }
}
