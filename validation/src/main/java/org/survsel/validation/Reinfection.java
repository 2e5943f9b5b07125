package org.survsel.validation;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.Ties;
import org.survsel.core.table.Table;

/** The example of Du, Ma and Liang (2010), on examples/std.csv. */
final class Reinfection {
  private Reinfection() {}

  static void analyse(Table table) {
    LearnerOptions options =
        LearnerOptions.builder("time", "rinfct")
            .exclude(List.of("obs"))
            .categorical(List.of("iinfct", "condom"))
            .ties(Ties.BRESLOW)
            .build();
    Supplier<SemiparametricCox.Builder> additive =
        () -> SemiparametricCox.builder(options).smooth("age").smooth("yschool");
    Markdown.header(
        "Ratios", "Method", "Without the interaction", "Without age", "Without schooling");
    ratios("As published", table, () -> DuMaLiang.published(additive.get(), true));
    ratios("Our defaults", table, additive);
    Markdown.coefficients(
        "Du, Ma and Liang, Table 4",
        true,
        new Markdown.Estimates(
            "One-step SCAD",
            Fit.of(DuMaLiang.published(additive.get(), true).build(), table),
            "0;0;0.487 (0.212);-0.412 (0.149);-0.337 (0.144);0;-0.336 (0.201);-0.341"
                + " (0.235);0;0;0.253 (0.151);0;0.193 (0.152);0;-0.327 (0.114);0;0;0;0;0.423"
                + " (0.166);-0.460 (0.220);0"),
        new Markdown.Estimates(
            "Adaptive lasso",
            Fit.of(DuMaLiang.published(additive.get(), false).build(), table),
            "-0.127 (0.097);0;0.448 (0.186);-0.349 (0.137);-0.300 (0.130);0.060 (0.048);-0.330"
                + " (0.155);-0.318 (0.173);0;0;0.177 (0.120);0;0.089 (0.074);0.152 (0.114);-0.291"
                + " (0.106);0;0;0;0;0.327 (0.159);-0.407 (0.209);0"),
        new Markdown.Estimates(
            "Our defaults", Fit.of(additive.get().build(), table), "-;".repeat(22)));
  }

  private static void ratios(
      String name, Table table, Supplier<SemiparametricCox.Builder> additive) {
    Fit full = Fit.of(additive.get().smoothInteraction("age", "yschool").build(), table);
    Fit fit = Fit.of(additive.get().build(), table);
    Markdown.compared(
        name,
        DoubleStream.of(
                DuMaLiang.ratio(full, table, "age", "yschool"),
                DuMaLiang.ratio(fit, table, "yschool"),
                DuMaLiang.ratio(fit, table, "age"))
            .mapToObj(ratio -> Markdown.number(ratio, 3))
            .toList(),
        "0.003;0.633;0.259");
  }
}
