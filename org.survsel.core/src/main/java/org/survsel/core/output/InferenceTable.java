package org.survsel.core.output;

import java.util.Objects;
import java.util.function.Function;
import org.survsel.core.design.Wording;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.PathFit;

/** The table inference, which a learner that selects gives on request. */
public final class InferenceTable {
  private record Line(Inference.Entry entry, InferenceRule method) {}

  private InferenceTable() {}

  private static Layout<Line> layout(boolean imputes) {
    return new Layout<Line>()
        .text("term", row -> row.entry().term())
        .number("estimate", row -> row.entry().estimate())
        .number("std_error", row -> row.entry().stdError())
        .number("lower", row -> row.entry().interval().lower())
        .number("upper", row -> row.entry().interval().upper())
        .number("p_value", row -> row.entry().interval().pValue())
        .number("p_adjusted", row -> row.entry().adjusted())
        .flag("selected", row -> row.entry().selected())
        .text("method", row -> Wording.word(row.method()))
        .integer("df", row -> row.entry().degrees())
        .withMissingInformation(imputes, row -> row.entry().missingInformation());
  }

  /** The tables, with this one unless the rule is none. */
  public static <F> TableSet<F> addTo(
      TableSet<F> tables, InferenceRule rule, Recipe recipe, Function<F, PathFit> path) {
    return rule == InferenceRule.NONE
        ? tables
        : tables.with(
            "inference",
            layout(recipe.formula().missing().imputes()),
            fit -> {
              Inference inference = Objects.requireNonNull(path.apply(fit).inference());
              return inference.entries().stream()
                  .map(entry -> new Line(entry, inference.method()))
                  .toList();
            });
  }
}
