package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Block;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.Selection;
import org.survsel.core.penalty.Solution;
import org.survsel.core.penalty.SolutionPath;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.resampling.Partition;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.sample.Study;
import org.survsel.core.table.Setting;

/**
 * The terms of a design, selected under any loss.
 *
 * @param folds of the cross-validation; 0 without one
 */
public record TermSelection(
    Objective objective,
    SelectionPlan plan,
    long seed,
    PenalizedProblem penalized,
    Selection selection,
    int folds) {

  private static final int FIT_VECTORS = 18;

  /**
   * What a path holds beyond a plain fit: the point that it tries, and the products of its Hessian.
   */
  private static final int PATH_VECTORS = 7;

  /**
   * What the search for shapes has chosen stays unpenalized. With hierarchy, the main effects of a
   * chosen interaction stay unpenalized in a further round.
   */
  public static TermSelection of(Objective objective, Recipe recipe, Task task) {
    SelectionPlan plan = recipe.selection();
    Formula formula = objective.design().formula();
    List<String> kept = new ArrayList<>(plan.unpenalized());
    kept.addAll(objective.design().chosen());
    TermSelection round = once(objective, plan.keeping(kept), recipe.seed(), task);
    while (!formula.interactions().isEmpty() || !formula.periods().columns().isEmpty()) {
      List<String> lacking =
          round.penalized.lackingMainEffects(round.selection.solution(), plan.hierarchy()).stream()
              .filter(name -> !kept.contains(name))
              .toList();
      if (lacking.isEmpty()) {
        break;
      }
      kept.addAll(lacking);
      round = once(objective, plan.keeping(kept), recipe.seed(), task.part(1, 1));
    }
    return new TermSelection(
        objective, plan, recipe.seed(), round.penalized, round.selection, round.folds);
  }

  private static TermSelection once(Objective objective, SelectionPlan plan, long seed, Task task) {
    Design design = objective.design().withColumns(objective.columns());
    Loss loss = objective.loss();
    Workers workers = task.workers();
    PenalizedProblem penalized = PenalizedProblem.of(design, loss, plan, workers);
    Criterion criterion =
        plan.selects()
            ? plan.criterionFor(penalized.terms().length, loss.outcome())
            : Criterion.BIC;
    Partition folds =
        criterion.crossValidated()
            ? Resampling.folds(design.outcome(), plan.folds(), new Random(seed))
            : Partition.NONE;
    requireRoom(design, loss, folds.parts(), workers);
    Selection selection =
        Selection.of(penalized.problem(), plan.method(), plan.grid(), criterion, () -> folds, task);
    return new TermSelection(objective, plan, seed, penalized, selection, folds.parts());
  }

  /** Each thread of a resampling copies the rows that it works on, and fits them. */
  static void requireRoom(Design design, Loss loss, int resamples, Workers workers) {
    int copies = Math.min(workers.threads(), resamples);
    design.requireRoomFor(
        loss.workingVectors()
            + PATH_VECTORS
            + copies * (design.terms().size() + loss.workingVectors() + FIT_VECTORS));
  }

  public void warn(Warnings warnings) {
    SolutionPath path = selection.path();
    path.notes().forEach(warnings::add);
    if (path.stopReason() != null) {
      double[] lambdas = path.lambdas();
      warnings.add(
          "The path ends at lambda "
              + Wording.rounded(lambdas[lambdas.length - 1])
              + ", because below it "
              + path.stopReason()
              + ". The model is chosen from the solved part.");
    }
    if (folds > 0 && folds < plan.folds()) {
      warnings.note("Cross-validation uses " + folds + " folds, so that each has an event.");
    }
    boolean roomToGrow =
        plan.ridgeShare() == 1
            || selection.solution().columns().length < penalized.problem().columns().length;
    if (plan.grid().length == 0 && selection.atTheEnd() && roomToGrow) {
      warnings.add(
          "The chosen lambda is the smallest that the tuning rule could judge, so the model may be"
              + " overfitted or a better one may lie beyond it.");
    }
    List<Block> blocks = penalized.problem().blocks();
    if (plan.selects()
        && selection.solution().columns().length == 0
        && blocks.stream().anyMatch(Block::penalized)) {
      warnings.add(
          (penalized.design().roles().smooth().isEmpty()
                  ? "No term was selected, so the model is empty"
                  : "No linear term was selected")
              + ", which does not show that none matters.",
          "To go on, "
              + (plan.lambdas().length > 0 || plan.fraction().isPresent()
                  ? "weaken the penalty or let the data choose it"
                  : "tune by a more generous rule (" + moreGenerousRules() + ")")
              + ", keep known factors unpenalized, or choose the goal predict or the ridge"
              + " penalty.",
          Setting.GOAL,
          Setting.PENALTY);
    }
    warnOfBrokenEffects(warnings);
    if (study().needsRobustErrors()) {
      RobustVariance.check(penalized.design(), terms().length, warnings);
    }
  }

  private void warnOfBrokenEffects(Warnings warnings) {
    int[] chosen = terms();
    IntPredicate selected = term -> Arrays.binarySearch(chosen, term) >= 0;
    Design design = penalized.design();
    Map<String, int[]> effects = design.effects(penalized.terms());
    Predicate<String> absent =
        name -> effects.containsKey(name) && Arrays.stream(effects.get(name)).noneMatch(selected);
    List<String> orphans =
        Arrays.stream(chosen)
            .mapToObj(design.terms()::get)
            .filter(term -> term.mainEffects().stream().anyMatch(absent))
            .map(Term::effect)
            .distinct()
            .toList();
    if (!orphans.isEmpty()) {
      warnings.add(
          "Selected without a main effect: the interaction "
              + Wording.names(orphans)
              + ", which may only stand in for that effect and depends on how the columns are"
              + " centred.",
          "Choose the goal explain or the hierarchy.",
          Setting.GOAL,
          Setting.HIERARCHY);
    }
    // An empty model may be as much a matter of the reference level as a part of a category is.
    List<String> parted =
        effects.entrySet().stream()
            .filter(
                effect ->
                    Arrays.stream(effect.getValue())
                                .mapToObj(design.terms()::get)
                                .filter(term -> !term.isLater() && term.roughness() == 0)
                                .count()
                            > 1
                        && !Arrays.stream(effect.getValue()).allMatch(selected))
            .map(Map.Entry::getKey)
            .filter(name -> chosen.length == 0 || !absent.test(name))
            .toList();
    if (!plan.grouped() && !parted.isEmpty()) {
      warnings.add(
          "The levels of "
              + Wording.names(parted)
              + " were selected one by one, and "
              + (chosen.length == 0 ? "none" : "only a part")
              + " was kept, so another reference level may give another model.",
          "Choose a goal, or select categories whole.",
          Setting.GOAL,
          Setting.GROUPED);
    }
  }

  private String moreGenerousRules() {
    return switch (selection.criterion()) {
      case AIC -> "cv";
      case CV -> "aic";
      default -> "cv or aic";
    };
  }

  /** The selected terms, ascending. */
  public int[] terms() {
    return penalized.point(selection.solution()).terms();
  }

  public double[] linearPredictor() {
    return penalized.problem().linearPredictor(selection.solution());
  }

  TermSelection with(Solution other) {
    return new TermSelection(objective, plan, seed, penalized, selection.with(other), folds);
  }

  /** As the loss sees it, which may account for the design's clusters by itself. */
  private Study study() {
    return penalized.problem().loss().outcome().study();
  }

  public Provenance provenance(Recipe recipe, boolean refitted) {
    boolean likelihood = recipe.estimator().multiplicative();
    VarianceKind variance =
        (plan.selects() && !refitted) || !likelihood ? VarianceKind.SANDWICH : VarianceKind.MODEL;
    if (study().dependent() || (likelihood && study().needsRobustErrors())) {
      variance = VarianceKind.robustFor(study());
    }
    return new Provenance(
        recipe.estimator().kind(),
        recipe.estimator().usualTies().isPresent() ? recipe.ties() : null,
        variance,
        recipe.level(),
        false,
        plan.selects() && penalized.terms().length > 0 ? tuned(refitted) : null);
  }

  private Provenance.Tuned tuned(boolean refitted) {
    return new Provenance.Tuned(
        plan.penalty(),
        plan.solver(),
        plan.parameter(),
        selection.criterion(),
        selection.solution().lambda(),
        plan.standardize(),
        plan.grouped(),
        refitted,
        plan.unpenalized(),
        folds,
        seed);
  }

  public List<PathFit.Point> points(Workers workers) {
    List<Solution> solutions = selection.path().solutions();
    return workers.map(solutions.size(), l -> penalized.point(solutions.get(l)));
  }
}
