package org.survsel.validation;

import java.util.List;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Algorithm;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Ties;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Zou's Table 2 and Fan and Li's Table 5: age standardized, Breslow's ties, thirteen terms. */
final class NursingHome {
  private static final List<String> MAIN = List.of("rx", "age", "gender", "married");

  private NursingHome() {}

  static void analyse(Table file) {
    double[] age = Data.numbers(file, "age");
    double mean = Vectors.sum(age) / age.length;
    double[] centred = Vectors.of(age.length, i -> age[i] - mean);
    Column standardized =
        Column.ofNumbers(
            "age",
            Vectors.scaled(centred, Math.sqrt((age.length - 1) / Vectors.dot(centred, centred))));
    Table table =
        new Table(
            file.columns().stream()
                .map(column -> column.name().equals("age") ? standardized : column)
                .toList());
    Fit eas =
        Fit.of(
            PenalizedPath.builder(options("2"))
                .penalty(PenaltyType.EAS)
                .tuning(TuningRule.AIC)
                .build(),
            table);
    Markdown.coefficients(
        "Zou, Table 2; s = " + Markdown.number(eas.summary("fraction"), 3) + " [0.364]",
        false,
        new Markdown.Estimates(
            "Unpenalized",
            Fit.of(CoxLearner.builder(options("2")).build(), table),
            "-0.045;-0.125;0.433;0.223;-0.031;0.213;0.536;0.066;-0.104;-0.004;0.157;0.094;-0.075"),
        new Markdown.Estimates("EAS", eas, "0;-0.067;0.366;0.138;0;0.208;0.503;0;0;0;0.128;0;0"));
    Markdown.coefficients(
        "Fan and Li, Table 5, at the paper's lambdas",
        true,
        new Markdown.Estimates(
            "Unpenalized",
            Fit.of(CoxLearner.builder(options("3")).build(), table),
            "-0.04 (0.07);-0.12 (0.05);0.43 (0.10);0.22 (0.14);0.03 (0.08);0.24 (0.07);0.57"
                + " (0.10);0.07 (0.06);-0.10 (0.13);-0.00 (0.16);0.16 (0.06);0.09 (0.08);-0.07"
                + " (0.16)"),
        bestSubset(
            table, TuningRule.BIC, "0;0;0.40 (0.06);0;0;0.24 (0.06);0.53 (0.09);0;0;0;0;0;0"),
        bestSubset(
            table,
            TuningRule.AIC,
            "0;-0.09 (0.03);0.44 (0.08);0.16 (0.08);0;0.23 (0.06);0.54 (0.09);0;-0.15 (0.11);0;0.17"
                + " (0.06);0;0"),
        penalized(
            table,
            PenaltyType.SCAD,
            0.0227,
            "0;-0.09 (0.04);0.44 (0.08);0.18 (0.08);0;0.23 (0.06);0.54 (0.09);0;-0.16 (0.11);0;0.16"
                + " (0.06);0.09 (0.08);0"),
        penalized(
            table,
            PenaltyType.LASSO,
            0.0113,
            "0;-0.05 (0.02);0.31 (0.05);0.08 (0.03);0;0.14 (0.04);0.35 (0.06);0;0;0;0.07"
                + " (0.03);0;0"),
        penalized(
            table,
            PenaltyType.HARD,
            0.0890,
            "0;0;0.44 (0.08);0.18 (0.08);0;0.23 (0.06);0.55 (0.09);0;-0.15 (0.11);0;0.09"
                + " (0.05);0;0"));
  }

  private static Markdown.Estimates bestSubset(Table table, TuningRule rule, String paper) {
    return new Markdown.Estimates(
        "Best subset by " + rule,
        Fit.of(
            PenalizedPath.builder(options("3")).penalty(PenaltyType.SUBSET).tuning(rule).build(),
            table),
        paper);
  }

  private static Markdown.Estimates penalized(
      Table table, PenaltyType penalty, double lambda, String paper) {
    PenalizedPath.Builder path =
        PenalizedPath.builder(options("3"))
            .penalty(penalty)
            .algorithm(penalty == PenaltyType.LASSO ? Algorithm.PATH : Algorithm.FROM_FULL)
            .standardize(false)
            .tuning(TuningRule.GCV);
    String ours = Markdown.number(Fit.of(path.build(), table).summary("lambda"), 4);
    return new Markdown.Estimates(
        penalty + " at " + lambda + " (our GCV: " + ours + ")",
        Fit.of(path.lambdas(lambda).build(), table),
        paper);
  }

  private static LearnerOptions options(String healthReference) {
    LearnerOptions.Builder options =
        LearnerOptions.builder("stay", "discharged")
            .ties(Ties.BRESLOW)
            .covariates(Stream.concat(MAIN.stream(), Stream.of("health")).toList())
            .reference("health", healthReference);
    for (int j = 0; j < MAIN.size(); j++) {
      for (int k = j + 1; k < MAIN.size(); k++) {
        options.interaction(MAIN.get(j), MAIN.get(k));
      }
    }
    return options.build();
  }
}
