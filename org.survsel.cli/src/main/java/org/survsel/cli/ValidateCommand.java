package org.survsel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalValidator;
import org.survsel.core.operation.ValidationMethod;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "validate",
    description = "Repeat a model's whole recipe on resamples of its training table, and score it.",
    footer =
        "  survsel validate --model out/model.json --data examples/pbc.csv --times 1825 --out"
            + " validated")
final class ValidateCommand extends ModelCommand {
  @Mixin private ScoringFlags scoring = new ScoringFlags();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 11,
      description = "cv (default) or bootstrap.")
  private ValidationMethod method = ValidationMethod.CV;

  @Option(
      names = "--folds",
      paramLabel = "N",
      order = 12,
      description = "Default: ${DEFAULT-VALUE}.")
  private int folds = Defaults.FOLDS;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      order = 13,
      description = "Default: 5 cross-validations, or 200 bootstrap resamples.")
  private @Nullable Integer repeats;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      order = 14,
      description = "Leave out one of these sites at a time.")
  private @Nullable String by;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      order = 15,
      description = "Another model.json, whose recipe is repeated on the same folds.")
  private @Nullable Path other;

  @Override
  Result run(SurvivalModel model, Job job) throws IOException {
    SurvivalValidator.Builder builder =
        SurvivalValidator.builder()
            .method(method)
            .folds(folds)
            .by(by)
            .compare(other == null ? null : job.folder().model(other))
            .times(scoring.times(job))
            .thresholds(scoring.thresholds(job))
            .calibrationGroups(scoring.calibrationGroups())
            .seed(job.seed());
    Optional.ofNullable(repeats).ifPresent(builder::repeats);
    SurvivalValidator validator = builder.build();
    return validator.run(
        model,
        job.load(
            header -> validator.columnsUsed(model, header),
            header -> validator.columnsInspected(model, header),
            List.of()),
        job.context());
  }
}
