package org.survsel.core.output;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Wording;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.selection.Inference;

/** The table inference, which a learner that selects gives on request. */
final class InferenceTable {
  static final String NAME = "inference";

  record InferredEffect(Inference.Entry entry, InferenceRule method) {}

  private InferenceTable() {}

  static <R> Layout<R> layout(boolean imputes, Function<R, InferredEffect> line) {
    Function<R, Inference.Entry> entry = line.andThen(InferredEffect::entry);
    return new Layout<R>()
        .text("term", row -> entry.apply(row).term())
        .number("estimate", row -> entry.apply(row).estimate())
        .number("std_error", row -> entry.apply(row).stdError())
        .number("lower", row -> entry.apply(row).interval().lower())
        .number("upper", row -> entry.apply(row).interval().upper())
        .number("p_value", row -> entry.apply(row).interval().pValue())
        .number("p_adjusted", row -> entry.apply(row).adjusted())
        .flag("selected", row -> entry.apply(row).selected())
        .text("method", row -> Wording.word(line.apply(row).method()))
        .integer("df", row -> entry.apply(row).degrees())
        .withMissingInformation(imputes, row -> entry.apply(row).missingInformation());
  }

  static List<InferredEffect> lines(@Nullable Inference inference) {
    return inference == null
        ? List.of()
        : inference.entries().stream()
            .map(entry -> new InferredEffect(entry, inference.method()))
            .toList();
  }

  static <R> Layout<R> withNote(Layout<R> layout) {
    return layout.text("note", row -> "p_adjusted is over single terms; report that of findings");
  }
}
