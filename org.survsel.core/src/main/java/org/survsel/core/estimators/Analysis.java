package org.survsel.core.estimators;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.Proportionality;
import org.survsel.core.findings.ComparedValues;
import org.survsel.core.findings.Evidence;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.FindingsRule;
import org.survsel.core.fitting.CauseFit;
import org.survsel.core.fitting.Pipeline;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.ShapeSummary;
import org.survsel.core.table.Message;
import org.survsel.core.table.Table;

/**
 * A recipe's model on a table, with the check of its hazards. Its findings are made here alone, for
 * the learner and for whoever repeats it.
 *
 * @param proportionality for each cause
 */
public record Analysis(
    FittedModel model, Pipeline.Fitted<?> fitted, List<List<ChiSquare>> proportionality) {
  /** The model keeps a warning that hazards are not proportional. */
  public static Analysis of(Recipe recipe, AnalysisPlan plan, Table table, Task task) {
    Pipeline.Fitted<?> fitted =
        Pipeline.fit(Regressions.of(recipe, plan), table, task.part(0, 0.9));
    List<List<ChiSquare>> tests = new ArrayList<>();
    for (CauseFit cause : fitted.fit().causes()) {
      tests.add(task.repeated() ? List.of() : Proportionality.of(cause, task.part(0.9, 1)));
    }
    Analysis bare = new Analysis(fitted.fit().model(), fitted, tests);
    List<Message> violations = bare.violations();
    violations.forEach(task.warnings()::add);
    return new Analysis(
        bare.model.withWarnings(violations.stream().map(Message::toString).toList()),
        fitted,
        tests);
  }

  public List<CauseFit> causes() {
    return fitted.fit().causes();
  }

  /** The warning of each cause whose hazards are not proportional. */
  public List<Message> violations() {
    List<Message> violations = new ArrayList<>();
    for (int c = 0; c < proportionality.size(); c++) {
      String name = causes().get(c).name();
      Proportionality.warning(
              proportionality.get(c), model.requireRecipe().formula().periods().columns())
          .ifPresent(
              found ->
                  violations.add(
                      name.isEmpty() ? found : found.after("Cause " + Wording.quote(name) + ": ")));
    }
    return violations;
  }

  public ComparedValues comparedValues() {
    Recipe recipe = model.requireRecipe();
    return new ComparedValues(
        fitted.observed(), recipe.formula(), model.variables(), recipe.reporting().steps());
  }

  /** Of each cause. Those of the event of interest have curves at the points of the model's own. */
  public List<Findings> findings(ComparedValues values, Optional<ShapeSummary> shapes, Task task) {
    List<Findings> all = new ArrayList<>();
    for (int c = 0; c < causes().size(); c++) {
      List<ShapeSummary.Curve> curves =
          c == 0 ? shapes.map(ShapeSummary::curves).orElse(List.of()) : List.of();
      Evidence evidence = evidence(c, causes().get(c).stability().apply(task), task);
      all.add(FindingsRule.of(evidence, values, curves, task.workers()));
    }
    return all;
  }

  /**
   * Of the event of interest, with the comparisons of every column, whether it has an estimate or
   * not.
   */
  public Findings findingsOfEveryColumn(ComparedValues values, Task task) {
    return FindingsRule.ofEveryColumn(
        evidence(0, CauseFit.Stability.NONE, task), values, task.workers());
  }

  private Evidence evidence(int position, CauseFit.Stability stability, Task task) {
    CauseFit cause = causes().get(position);
    Recipe recipe = model.requireRecipe();
    boolean selects = cause.model().provenance().tuning() != null;
    Inference inference =
        selects ? cause.inference().apply(task).filter(Inference::hasIntervals).orElse(null) : null;
    JointEstimate own = inference == null ? cause.ownEstimates() : JointEstimate.NONE;
    Function<String, JointEstimate> estimates =
        inference == null
            ? name -> own
            : name -> inference.effects().getOrDefault(name, JointEstimate.NONE);
    return new Evidence(
        cause.name(),
        recipe.formula(),
        model.scale(),
        recipe.level(),
        basis(cause, selects, inference),
        cause.model().coefficients(),
        estimates,
        smoothColumns(),
        cause.smoothContrasts().apply(task),
        forms(),
        recipe.selection().unpenalized(),
        proportionality.get(position),
        stability.frequencies(),
        stability.subsamples());
  }

  private static Findings.Basis basis(
      CauseFit cause, boolean selects, @Nullable Inference inference) {
    if (inference != null) {
      return inference.method() == InferenceRule.FULL
          ? Findings.Basis.FULL_MODEL
          : Findings.Basis.SPLITTING;
    }
    if (!selects) {
      return Findings.Basis.MODEL;
    }
    return cause.shrunken() ? Findings.Basis.SHRUNKEN : Findings.Basis.SELECTED_MODEL;
  }

  private Map<String, Boolean> smoothColumns() {
    Set<String> active =
        model.termsOfEvent().stream().map(Term::effect).collect(Collectors.toSet());
    Map<String, Boolean> columns = new LinkedHashMap<>();
    model.roles().smooth().forEach(name -> columns.put(name, true));
    model
        .requireRecipe()
        .varyingColumns()
        .forEach(name -> columns.put(name, active.contains(name)));
    return columns;
  }

  /** A selection that shrinks curves gives every column its widest form, and so chooses none. */
  private Map<String, Integer> forms() {
    Map<String, Integer> forms = new HashMap<>();
    if (!model.requireRecipe().selection().shrinksCurves()) {
      fitted
          .offered()
          .forEach(
              (name, offered) ->
                  forms.put(
                      name,
                      1 + (offered.log() == null ? 0 : 1) + (offered.bends().isEmpty() ? 0 : 1)));
    }
    return forms;
  }
}
