package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.effects.AdjustedRisks;
import org.survsel.core.effects.EffectsAnalysis;
import org.survsel.core.empirical.IntervalFit;
import org.survsel.core.findings.Findings;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Shapes;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Metric;
import org.survsel.core.metrics.Score;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.History;
import org.survsel.core.model.Provenance;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.table.Cells;
import org.survsel.core.validation.PooledScore;
import org.survsel.core.validation.Validation;
import org.survsel.core.validation.ValidationPlan;

/** A recipe and its validation in words, for a manuscript. */
final class MethodsText {
  private MethodsText() {}

  static String missing(OnMissing missing) {
    return missing.imputes()
        ? "imputed " + missing.imputations() + " times by chained equations"
        : "excluded";
  }

  static String penalty(Provenance.Tuned tuned) {
    return switch (tuned.penalty()) {
      case SCAD, MCP, HARD, EAS -> tuned.penalty().name();
      case ADAPTIVE -> "adaptive lasso";
      case SUBSET -> "best subset";
      default -> Wording.word(tuned.penalty()).replace('-', ' ');
    };
  }

  static String tuning(Provenance.Tuned tuned, SelectionPlan plan) {
    if (plan.lambdas().length == 1 || plan.fraction().isPresent()) {
      return "fixed in advance";
    }
    return "chosen by "
        + switch (tuned.rule()) {
          case CV -> tuned.folds() + "-fold cross-validation";
          case CV_1SE -> tuned.folds() + "-fold cross-validation with the one-standard-error rule";
          case GCV -> "generalized cross-validation";
          case EBIC -> "the extended BIC";
          case AIC, BIC -> tuned.rule().name();
        };
  }

  static String validation(Validation validation) {
    ValidationPlan plan = validation.plan();
    return switch (plan.method()) {
      case CV ->
          validation.resamples() / plan.repeats()
              + "-fold cross-validation"
              + (plan.repeats() == 1 ? "" : ", repeated " + plan.repeats() + " times");
      case BOOTSTRAP -> "the optimism of " + Wording.count(plan.repeats(), "bootstrap resample");
      case SITES ->
          "leaving out each of the "
              + validation.resamples()
              + " values of "
              + validation.model().labels().column(String.valueOf(plan.scoring().by()))
              + " in turn";
    };
  }

  private static List<String> shapes(Recipe recipe) {
    List<String> sentences = new ArrayList<>();
    Shapes shapes = recipe.formula().shapes();
    if (!shapes.log().isEmpty()) {
      sentences.add("We took the logarithm of " + names(recipe, shapes.log()) + ".");
    }
    String curve = "a natural cubic spline with up to " + shapes.knots() + " knots";
    if (!shapes.spline().isEmpty()) {
      sentences.add("We gave " + curve + " to " + names(recipe, shapes.spline()) + ".");
    }
    if (shapes.auto()) {
      sentences.add(
          recipe.selection().shrinksCurves()
              ? "Each numeric column entered as "
                  + curve
                  + ", of its logarithm if it was skewed, and was shrunk towards a line."
              : "BIC chose a line, a logarithm or " + curve + " for each numeric column.");
    }
    return sentences;
  }

  private static List<String> development(FittedModel model) {
    Recipe recipe = model.requireRecipe();
    Roles roles = model.roles();
    FitStatistics counts = model.statistics();
    List<String> sentences = new ArrayList<>();
    History.Recalibrated last = model.history().recalibration();
    if (last != null) {
      return new ArrayList<>(
          List.of(
              "We recalibrated the baseline"
                  + (last.withSlope() ? " and the slope" : "")
                  + " of "
                  + recipe.estimator().description()
                  + " on "
                  + counts.headcount().text()
                  + "."));
    }
    sentences.add(
        "We fitted "
            + recipe.estimator().description()
            + " to "
            + counts.headcount().text()
            + ", from "
            + Wording.count(model.coefficients().size(), "candidate term")
            + (roles.smooth().isEmpty()
                ? ""
                : " and smooth effects of " + names(recipe, roles.smooth()))
            + (roles.strata().isEmpty() ? "" : ", stratified by " + names(recipe, roles.strata()))
            + ".");
    sentences.addAll(shapes(recipe));
    Periods periods = recipe.formula().periods();
    if (!periods.columns().isEmpty()) {
      sentences.add(
          "The effects of "
              + names(recipe, periods.columns())
              + " could change at the times "
              + periods.breaks().stream().map(Cells::format).collect(Collectors.joining(", "))
              + ".");
    }
    if (recipe.formula().missing().imputes()) {
      sentences.add(
          "Missing covariates were "
              + missing(recipe.formula().missing())
              + ", and the estimates pooled.");
    }
    if (counts.rowsDropped() > 0) {
      sentences.add(
          "We excluded " + Wording.count(counts.rowsDropped(), "incomplete or empty row") + ".");
    }
    Provenance.Tuned tuned = model.provenance().tuning();
    if (tuned != null) {
      sentences.add(
          (tuned.penalty() == PenaltyKind.SUBSET
                  ? "An exact search for the best subset, with its size "
                  : "The " + penalty(tuned) + " penalty, with its strength ")
              + tuning(tuned, recipe.selection())
              + ", kept "
              + Wording.count(model.selected().size(), "term")
              + (tuned.refitted() && tuned.penalty() != PenaltyKind.SUBSET
                  ? ", which we refitted without it."
                  : "."));
    }
    return sentences;
  }

  static Section ofValidation(Validation validation) {
    Roles roles = validation.model().roles();
    List<String> sentences = development(validation.model());
    sentences.add(
        "We validated the model by "
            + validation(validation)
            + ", repeating every step of its development in each resample"
            + (roles.cluster() != null ? " of whole clusters" : "")
            + (validation.failures() > 0
                ? "; "
                    + validation.failures()
                    + " of the "
                    + validation.resamples()
                    + " fits failed."
                : "."));
    Validation.Part all = validation.parts().get(0);
    Score concordance = all.validated().get(0);
    sentences.add(
        "The validated "
            + (concordance.metric() == Metric.LOG_LIKELIHOOD
                ? "mean log likelihood"
                : "concordance")
            + " was "
            + ScoreSections.value(concordance.value())
            + " (95% CI "
            + ScoreSections.limits(concordance)
            + "), against "
            + ScoreSections.value(all.apparent().scores().get(0).value())
            + " on the training data.");
    if (!PooledScore.of(validation).isEmpty()) {
      sentences.add(
          "We pooled the sites' scores by random-effects meta-analysis, with REML and Hartung and"
              + " Knapp's intervals.");
    }
    return section(sentences);
  }

  private static String names(Recipe recipe, List<String> columns) {
    return String.join(", ", recipe.formula().roles().labels().columns(columns));
  }

  private static Section section(List<String> sentences) {
    return new Section.Prose(
        "Methods, for a manuscript",
        "",
        String.join(" ", sentences) + " The analysis used SurvSel.");
  }

  static Section ofLearner(FittedModel model, Findings findings) {
    List<String> sentences = development(model);
    sentences.addAll(inference(model, findings));
    return section(sentences);
  }

  static Section ofIntervals(IntervalFit fit) {
    List<String> sentences =
        new ArrayList<>(
            List.of("We fitted a Cox model to " + fit.statistics().headcount().text() + "."));
    sentences.add(
        "The "
            + Digits.percent(fit.level())
            + " intervals are those of empirical likelihood, with cut-offs from "
            + (fit.calibration().equals("chisq")
                ? "the chi-square distribution."
                : "data simulated under the fitted model."));
    sentences.addAll(proportionality(fit.findings()));
    return section(sentences);
  }

  static Section ofEffects(EffectsAnalysis all) {
    FittedModel model = all.model();
    List<String> sentences = development(model);
    sentences.addAll(inference(model, all.findings()));
    sentences.add(
        "Crude effects come from each column alone, with q-values by Benjamini and Hochberg's"
            + " method.");
    AdjustedRisks risks = all.risks();
    if (risks != null) {
      sentences.add(
          "Adjusted risks are the mean predicted risks of all subjects, with "
              + model.labels().column(String.valueOf(all.plan().exposure()))
              + " set to each value in turn; their intervals rest on "
              + Wording.count(risks.resamples(), "bootstrap resample")
              + " of the whole fit.");
    }
    if (!all.subgroups().isEmpty()) {
      sentences.add("We compared subgroups by Wald's test of the interaction.");
    }
    return section(sentences);
  }

  private static List<String> inference(FittedModel model, Findings findings) {
    String intervals = Digits.percent(findings.level()) + " intervals";
    String holm =
        ", and p-values were adjusted for the candidates by Holm's method"
            + (model.requireRecipe().formula().shapes().auto()
                ? ", and for the shapes that were tried."
                : ".");
    List<String> sentences = new ArrayList<>();
    sentences.add(
        switch (findings.basis()) {
          case MODEL ->
              "We give "
                  + findings.scale().noun()
                  + "s with "
                  + intervals
                  + (model.provenance().firth() ? ", with Firth's correction." : ".");
          case FULL_MODEL ->
              "Estimates and " + intervals + " come from the model with all candidates" + holm;
          case SPLITTING ->
              "Estimates and " + intervals + " come from repeated splitting of the subjects" + holm;
          case SELECTED_MODEL ->
              "Estimates and "
                  + intervals
                  + " are those of the selected model, and do not allow for the selection.";
          case SHRUNKEN -> "The estimates are shrunken by the penalty, and have no intervals.";
        });
    Stream.of(ModelSections.errors(model).strip().replace(" are ", " were "))
        .filter(text -> !text.isEmpty())
        .forEach(sentences::add);
    sentences.addAll(proportionality(findings));
    return sentences;
  }

  private static List<String> proportionality(Findings findings) {
    List<String> sentences = new ArrayList<>();
    if (!findings.proportionality().isEmpty()) {
      ChiSquare global = findings.proportionality().get(findings.proportionality().size() - 1);
      sentences.add(
          "We tested proportional hazards on the scaled Schoenfeld residuals (global "
              + Digits.pStatement(global.pValue())
              + ").");
    }
    return sentences;
  }
}
