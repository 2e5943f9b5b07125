package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.penalty.Basis;
import org.survsel.core.penalty.Block;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Solution;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.sample.Outcome;

/**
 * The terms of a design as a problem for the path solver.
 *
 * @param terms the estimable ones, ascending
 */
public record PenalizedProblem(
    Design design, int[] terms, Hierarchy hierarchy, Basis basis, Problem problem) {
  /** Beyond this many terms only duplicates are looked for, not every linear dependence. */
  private static final int MAX_ALIASING_TERMS = 2000;

  /** Each bend of a curve is penalized so much more than the smoother one before it. */
  private static final double ROUGHNESS_FACTOR = 2.25;

  static PenalizedProblem of(Design design, Loss loss, SelectionPlan plan, Workers workers) {
    Set<String> unpenalized = Set.copyOf(plan.unpenalized());
    IntPredicate free =
        term ->
            unpenalized.contains(design.terms().get(term).effect())
                && !design.terms().get(term).isLater();
    int[] terms = estimable(design, loss, plan, free, workers);
    Hierarchy hierarchy = new Hierarchy(design, terms, loss, plan, workers);
    List<Block> blocks = new ArrayList<>();
    int next = 0;
    IntPredicate later = term -> design.terms().get(term).isLater();
    // A change over time is selected whole, apart from the constant effect.
    List<int[]> parts =
        design.byEffect(terms).stream()
            .flatMap(
                effect ->
                    Stream.of(later.negate(), later)
                        .map(part -> Arrays.stream(effect).filter(part).toArray()))
            .filter(part -> part.length > 0)
            .toList();
    for (int[] effect : parts) {
      boolean curved =
          Arrays.stream(effect).anyMatch(term -> design.terms().get(term).roughness() > 0);
      boolean whole =
          later.test(effect[0])
              || (curved ? !plan.shrinksCurves() && plan.hasGroups() : plan.grouped());
      if (whole && plan.ridgeShare() < 1 && effect.length > 1 && !free.test(effect[0])) {
        blocks.add(new Block(next, next + effect.length, Math.sqrt(effect.length), 1));
        next += effect.length;
        continue;
      }
      for (int term : effect) {
        // The root in both places multiplies the lasso's part and the ridge's alike.
        double root = Math.pow(ROUGHNESS_FACTOR, design.terms().get(term).roughness() / 2.0);
        blocks.add(
            new Block(
                next,
                next + 1,
                free.test(term) ? 0 : root,
                plan.standardize()
                    ? root
                    : root / (design.scalings().get(term).scale() * hierarchy.spread(next))));
        next++;
      }
    }
    Problem original = new Problem(loss, hierarchy.columns(), blocks);
    Basis basis =
        plan.ridgeShare() == 1
            ? Basis.forRidge(original, workers)
            : Basis.forGroups(original, design.outcome().standing(), workers);
    return new PenalizedProblem(design, terms, hierarchy, basis, basis.problem());
  }

  /**
   * Of two aliased terms the unpenalized one stays. A ridge part can share an effect between them.
   */
  private static int[] estimable(
      Design design, Loss loss, SelectionPlan plan, IntPredicate free, Workers workers) {
    int[] varying = Aliasing.notConstant(design);
    int[] ordered =
        IntStream.concat(
                Arrays.stream(varying).filter(free), Arrays.stream(varying).filter(free.negate()))
            .toArray();
    if (plan.ridgeShare() == 0) {
      int[] all = ordered;
      ordered =
          Arrays.stream(
                  Aliasing.withoutDuplicates(Matrices.columns(design.columns(), all), workers))
              .map(position -> all[position])
              .toArray();
    }
    boolean checkAll =
        plan.ridgeShare() == 0
            && ordered.length < subjectsWithEvents(design.outcome())
            && ordered.length <= MAX_ALIASING_TERMS;
    int[] checked = checkAll ? ordered : Arrays.stream(ordered).filter(free).toArray();
    int[] kept = Aliasing.estimable(loss, Matrices.columns(design.columns(), checked), workers);
    return IntStream.concat(
            Arrays.stream(kept).map(position -> checked[position]),
            Arrays.stream(ordered).skip(checked.length))
        .sorted()
        .toArray();
  }

  /** Columns that are constant within subjects are collinear by chance once they are more. */
  static int subjectsWithEvents(Outcome outcome) {
    return outcome.study().subjects().countWith(outcome.event());
  }

  /** The standardized coefficient of every term of the design. */
  double[] coefficients(Solution solution) {
    return restore(solution.columns(), solution.values());
  }

  public PathFit.Point point(Solution solution) {
    double[] all = coefficients(solution);
    int[] nonzero = Vectors.where(all.length, j -> all[j] != 0);
    return new PathFit.Point(
        solution.lambda(),
        -problem.loss().asGiven(solution.loss()),
        nonzero,
        Vectors.of(
            nonzero.length, k -> all[nonzero[k]] / design.scalings().get(nonzero[k]).scale()),
        Vectors.select(all, nonzero));
  }

  double[] restore(int[] columns, double[] values) {
    return Vectors.scatter(
        hierarchy.restore(basis.restore(columns, values)), terms, design.terms().size());
  }

  /**
   * The main effects that were not chosen whole for their own sake, though their change or one of
   * the {@code interactions} was.
   */
  List<String> lackingMainEffects(Solution solution, boolean interactions) {
    double[] own = Vectors.scatter(basis.restore(solution), terms, design.terms().size());
    Map<String, int[]> effects = design.effects(terms);
    return Arrays.stream(Vectors.where(own.length, j -> own[j] != 0))
        .mapToObj(design.terms()::get)
        .filter(term -> interactions || term.isLater())
        .flatMap(term -> term.isLater() ? Stream.of(term.effect()) : term.mainEffects().stream())
        .distinct()
        .filter(
            name ->
                Arrays.stream(effects.getOrDefault(name, new int[0]))
                    .anyMatch(j -> own[j] == 0 && !design.terms().get(j).isLater()))
        .toList();
  }
}
