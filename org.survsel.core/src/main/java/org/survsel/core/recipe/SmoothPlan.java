package org.survsel.core.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.survsel.core.formula.Formula;
import org.survsel.core.message.Require;

/**
 * The smooth part of a model, whose columns are those of its roles.
 *
 * @param knots empty for 10 n^(2/5)
 * @param smoothing empty to choose from the data; else one value, or one for each subspace
 */
public record SmoothPlan(
    List<Formula.Interaction> interactions,
    OptionalInt knots,
    SmoothingRule rule,
    double[] smoothing) {
  private static final int MAX_SUBSPACES = 50;

  public SmoothPlan {
    interactions = List.copyOf(interactions);
    knots.ifPresent(NumericOption.KNOTS::checked);
    Arrays.stream(smoothing).forEach(NumericOption.SMOOTHING::checked);
  }

  void check(List<String> columns) {
    int subspaces = columns.size() + 3 * interactions.size();
    Require.that(!columns.isEmpty(), "Choose at least one smooth column.");
    Require.that(
        interactions.stream()
            .allMatch(pair -> columns.contains(pair.first()) && columns.contains(pair.second())),
        "Both columns of a smooth interaction need a curve.");
    Require.that(
        subspaces <= MAX_SUBSPACES,
        "There can be at most "
            + MAX_SUBSPACES
            + " smooth terms, where an interaction counts as three.");
    Require.that(
        smoothing.length <= 1 || smoothing.length == subspaces,
        "Give one smoothing parameter, or "
            + subspaces
            + ": one for each column, then three for each interaction.");
  }
}
