package org.survsel.core.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.survsel.core.effects.AdjustedRisks;
import org.survsel.core.effects.EffectsAnalysis;
import org.survsel.core.empirical.IntervalFit;
import org.survsel.core.findings.Findings;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Shapes;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Metric;
import org.survsel.core.metrics.Score;
import org.survsel.core.model.Coefficient;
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
    sentences.addAll(outcome(model));
    sentences.addAll(shapes(recipe));
    sentences.addAll(terms(model));
    Periods periods = recipe.formula().periods();
    if (!periods.columns().isEmpty()) {
      sentences.add(
          "The effects of "
              + names(recipe, periods.columns())
              + " could change at the times "
              + periods.breaks().stream().map(Cells::format).collect(Collectors.joining(", "))
              + roles.unit().map(unit -> " " + unit).orElse("")
              + ", so hazards were proportional within each period.");
    }
    if (recipe.formula().missing().imputes()) {
      sentences.add(
          "Missing covariates were "
              + missing(recipe.formula().missing())
              + ", and the estimates pooled.");
    }
    if (counts.rowsDropped() > 0) {
      sentences.add(
          "We excluded "
              + Wording.count(counts.rowsDropped(), "row")
              + " with a missing value, or without weight or follow-up.");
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

  static Section ofValidation(Validation validation, List<PooledScore> pooled) {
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
    if (!pooled.isEmpty()) {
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

  /** {@code own} are the learner's further sentences. */
  static Section ofLearner(FittedModel model, Findings findings, List<String> own) {
    List<String> sentences = development(model);
    sentences.addAll(own);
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
    if (!ModelSections.errors(model).isEmpty()) {
      String cluster = model.roles().cluster();
      sentences.add(
          "Standard errors were robust"
              + (cluster == null
                  ? "."
                  : ", by clusters of " + model.labels().column(cluster) + "."));
    }
    sentences.addAll(proportionality(findings));
    return sentences;
  }

  private static List<String> proportionality(Findings findings) {
    List<String> sentences = new ArrayList<>();
    if (!findings.proportionality().isEmpty()) {
      ChiSquare global = findings.proportionality().get(findings.proportionality().size() - 1);
      sentences.add(
          "We tested proportional hazards"
              + (findings.cause().isEmpty() ? "" : " of the event of interest")
              + " on the scaled Schoenfeld residuals (global "
              + Digits.pStatement(global.pValue())
              + ").");
    }
    return sentences;
  }

  private static List<String> outcome(FittedModel model) {
    Roles roles = model.roles();
    List<String> sentences = new ArrayList<>();
    if (model.inputs().competing()) {
      List<String> others =
          roles.recording().causes().stream()
              .map(cause -> roles.eventLabel(List.of(cause)))
              .toList();
      sentences.add(
          "Those events were "
              + roles.eventLabel(roles.recording().eventValues())
              + ", with which "
              + Wording.series(others, others.size())
              + " competed.");
    }
    TieMethod ties = model.provenance().ties();
    if (ties != null) {
      sentences.add(
          "Ties were handled by " + (ties == TieMethod.EFRON ? "Efron" : "Breslow") + "'s method.");
    }
    return sentences;
  }

  /** The candidate interactions, and the curves that the model has on a logarithmic scale. */
  private static List<String> terms(FittedModel model) {
    Recipe recipe = model.requireRecipe();
    Set<String> pairs = new LinkedHashSet<>();
    Set<String> logged = new LinkedHashSet<>();
    for (Coefficient each : model.coefficients()) {
      if (each.term().parts().size() > 1) {
        pairs.add(each.term().effect());
      }
      Shape shape = each.term().parts().get(0).shape();
      if (each.selected() && shape != null && shape.order() > 0 && shape.log() != null) {
        logged.add(each.term().columns().get(0));
      }
    }
    List<String> sentences = new ArrayList<>();
    if (!logged.isEmpty()) {
      sentences.add(
          "For " + names(recipe, List.copyOf(logged)) + " the spline was one of the logarithm.");
    }
    if (!pairs.isEmpty()) {
      sentences.add(
          "The terms included the interaction"
              + (pairs.size() > 1 ? "s " : " ")
              + names(recipe, List.copyOf(pairs))
              + ".");
    }
    return sentences;
  }
}
