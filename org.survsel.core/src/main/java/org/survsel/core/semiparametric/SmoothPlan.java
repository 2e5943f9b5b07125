package org.survsel.core.semiparametric;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.design.AnovaBasis;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Margin;
import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.IndexSort;

/**
 * The smooth part of a model, whose columns are those of its roles.
 *
 * @param knots 0 for 10 n^(2/5)
 * @param smoothing empty to choose from the data; else one value, or one for each subspace
 */
public record SmoothPlan(
    List<Formula.Interaction> interactions, int knots, boolean reml, double[] smoothing) {
  private static final int MAX_DEFAULT_KNOTS = 200;

  /** {@code values} has an array for each column. */
  AnovaBasis basis(List<String> columns, double[][] values, Outcome outcome, long seed) {
    List<Margin> margins =
        IntStream.range(0, values.length)
            .mapToObj(m -> Margin.of(columns.get(m), values[m], "Make it a linear covariate."))
            .toList();
    List<AnovaBasis.Effect> effects =
        Stream.concat(
                IntStream.range(0, values.length).mapToObj(m -> new AnovaBasis.Effect(m, -1)),
                interactions.stream()
                    .map(
                        pair ->
                            new AnovaBasis.Effect(
                                columns.indexOf(pair.first()), columns.indexOf(pair.second()))))
            .toList();
    int count =
        knots > 0
            ? knots
            : (int) Math.min(MAX_DEFAULT_KNOTS, Math.ceil(10 * Math.pow(outcome.rows(), 0.4)));
    // Rows with an event come first, as in gss: they are where the data tell most.
    int[] shuffled = IndexSort.shuffled(outcome.rows(), new Random(seed));
    Set<List<Double>> seen = new HashSet<>();
    int[] rows =
        IntStream.concat(
                Arrays.stream(shuffled).filter(i -> outcome.event()[i]),
                Arrays.stream(shuffled).filter(i -> !outcome.event()[i]))
            .filter(i -> seen.add(Arrays.stream(values).map(column -> column[i]).toList()))
            .limit(count)
            .toArray();
    return new AnovaBasis(
        margins,
        effects,
        IntStream.range(0, values.length)
            .mapToObj(
                m ->
                    Arrays.stream(rows)
                        .mapToDouble(i -> margins.get(m).share(values[m][i]))
                        .toArray())
            .toArray(double[][]::new));
  }
}
