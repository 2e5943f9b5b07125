package org.survsel.core.operation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Frailties;
import org.survsel.core.modelfile.ModelFormat;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;
import org.survsel.core.validation.Refitting;

/** A fitted model from any learner. Immutable, and safe to share between threads. */
public final class SurvivalModel {
  private static final int MOST_DESCRIBED = 200;

  private final FittedModel fitted;

  SurvivalModel(FittedModel fitted) {
    this.fitted = fitted;
  }

  /** Leaves the stream open. A file that is no intact model gives an {@link InputException}. */
  public static SurvivalModel read(InputStream in) throws IOException {
    return new SurvivalModel(ModelFormat.readModel(in));
  }

  /** Writes JSON in UTF-8, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    ModelFormat.write(fitted, out);
  }

  public ModelSpec spec() {
    return new ModelSpec(fitted.inputs());
  }

  /**
   * Repeats all that made this model, selection and tuning included, on a table with the same
   * columns. The model's own table gives the same model. A model of format 1 has no recipe, and
   * gives an {@link InputException}.
   */
  public SurvivalModel refit(Table table, RunContext context) {
    fitted.requireRecipe();
    return new SurvivalModel(context.run(task -> Refitting.of(fitted, table, task)));
  }

  /** One line about the model. */
  public String summary() {
    return "Survival model with "
        + Wording.count(fitted.selected().size(), "term")
        + ", from "
        + Wording.count(fitted.statistics().rows(), "row")
        + " and "
        + Wording.count(fitted.statistics().headcount().events(), "event");
  }

  /** The summary, the outcome, and a line for each of the first terms. */
  public String description() {
    boolean ratios = fitted.scale().multiplicative();
    return Stream.of(
            Stream.of(
                summary() + ".",
                "Learner: "
                    + Wording.word(fitted.provenance().learner())
                    + ". Time: "
                    + fitted.roles().time()
                    + ", up to "
                    + Wording.rounded(fitted.endOfFollowUp())
                    + ". Event: "
                    + fitted.roles().event()
                    + "."),
            Stream.ofNullable(fitted.history().recalibration())
                .map(
                    last ->
                        "Recalibrated from the model "
                            + last.parent()
                            + ": a new baseline"
                            + (last.withSlope()
                                ? ", and effects times " + Wording.rounded(last.slope())
                                : "")
                            + "."),
            fitted.selected().stream()
                .limit(MOST_DESCRIBED)
                .map(
                    each ->
                        each.term().name()
                            + ": "
                            + fitted.scale().noun()
                            + " "
                            + Wording.rounded(
                                ratios ? Math.exp(each.estimate()) : each.estimate())),
            fitted.roles().smooth().stream().map(column -> column + ": a curve"),
            cautions().stream())
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n"));
  }

  FittedModel fitted() {
    return fitted;
  }

  /** What the predictions of a model with a start column take for granted. */
  Optional<String> assumption() {
    return Optional.ofNullable(fitted.roles().start())
        .map(
            start ->
                "The model was fitted with the start column "
                    + Wording.quote(start)
                    + ", so its predictions count time from the origin and assume that each row's"
                    + " covariates are held fixed as they are.");
  }

  Optional<String> clusterNames() {
    return fitted
        .hazard()
        .frailties()
        .map(Frailties::clusters)
        .map(
            clusters ->
                "all "
                    + clusters.levels().size()
                    + " values of "
                    + Wording.quote(clusters.column())
                    + ", each with its frailty");
  }

  Optional<String> unconverged() {
    return Optional.of("The model's fit had not converged: some of its estimates may be infinite.")
        .filter(text -> !fitted.statistics().converged());
  }

  /** What whoever uses the model must be told, though they may never have seen its fit. */
  List<String> cautions() {
    return Stream.concat(unconverged().stream(), fitted.cautions().stream()).toList();
  }
}
