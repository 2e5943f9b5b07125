package org.survsel.core.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.competing.CompetingFit;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Provenance;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;

/**
 * The output tables of the Competing Risks Learner, each with rows for every cause that has a
 * model.
 */
public final class CompetingTables {
  private record TermRow(String cause, ModelTables.TermRow term) {}

  private record InferenceRow(String cause, InferenceTable.InferredEffect line) {}

  private CompetingTables() {}

  private static List<TermRow> termRows(CompetingFit fit) {
    List<TermRow> rows = new ArrayList<>();
    for (CompetingFit.Cause cause : fit.causes()) {
      for (ModelTables.TermRow term : ModelTables.TermRow.of(cause.model(), cause.path())) {
        rows.add(new TermRow(cause.name(), term));
      }
    }
    return rows;
  }

  public static TableSet<CompetingFit> of(Recipe recipe, AnalysisPlan extras) {
    boolean imputes = recipe.formula().missing().imputes();
    Function<CompetingFit.Cause, Optional<Provenance.Tuned>> tuned =
        cause -> Optional.ofNullable(cause.model().provenance().tuning());
    TableSet<CompetingFit> tables =
        new TableSet<CompetingFit>()
            .with(
                ModelTables.COEFFICIENTS,
                ModelTables.coefficients(recipe, extras.subsamples() > 0, TermRow::term)
                    .text("cause", TermRow::cause),
                CompetingTables::termRows)
            .with(
                ModelTables.SUMMARY,
                ModelTables.summary(CompetingFit.Cause::model)
                    .number(
                        "lambda",
                        cause -> tuned.apply(cause).map(Provenance.Tuned::lambda).orElse(0.0))
                    .text(
                        "penalty",
                        cause -> tuned.apply(cause).map(Provenance.Tuned::name).orElse("none"))
                    .text(
                        "tuning",
                        cause ->
                            tuned.apply(cause).map(each -> Wording.word(each.rule())).orElse(""))
                    .text("cause", CompetingFit.Cause::name),
                CompetingFit::causes);
    return extras.inference() == InferenceRule.NONE
        ? tables
        : tables.with(
            InferenceTable.NAME,
            InferenceTable.withNote(
                InferenceTable.layout(imputes, InferenceRow::line)
                    .text("cause", InferenceRow::cause)),
            fit ->
                fit.causes().stream()
                    .flatMap(
                        cause ->
                            InferenceTable.lines(cause.inference()).stream()
                                .map(line -> new InferenceRow(cause.name(), line)))
                    .toList());
  }
}
