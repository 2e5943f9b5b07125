package org.survsel.core.semiparametric;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.SmoothPlan;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.sample.Outcome;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Margin;

/** Draws the knots of a smooth part from the rows. */
final class Knots {
  private static final int MOST_BY_DEFAULT = 200;

  private Knots() {}

  /** {@code values} has an array for each column. */
  static AnovaBasis basis(
      SmoothPlan plan, List<String> columns, double[][] values, Outcome outcome, long seed) {
    List<Margin> margins =
        IntStream.range(0, values.length)
            .mapToObj(m -> Margin.of(columns.get(m), values[m], "Make it a linear covariate."))
            .toList();
    List<AnovaBasis.Effect> effects =
        Stream.concat(
                IntStream.range(0, values.length).mapToObj(m -> new AnovaBasis.Effect(m, -1)),
                plan.interactions().stream()
                    .map(
                        pair ->
                            new AnovaBasis.Effect(
                                columns.indexOf(pair.first()), columns.indexOf(pair.second()))))
            .toList();
    int subjects = outcome.study().subjects().count();
    int count =
        plan.knots()
            .orElse((int) Math.min(MOST_BY_DEFAULT, Math.ceil(10 * Math.pow(subjects, 0.4))));
    // Rows with an event come first, as in gss: they are where the data tell most.
    Set<List<Double>> seen = new HashSet<>();
    int[] rows =
        Resampling.eventsFirst(outcome, new Random(seed))
            .filter(i -> seen.add(Arrays.stream(values).map(column -> column[i]).toList()))
            .limit(count)
            .toArray();
    return new AnovaBasis(
        margins,
        effects,
        IntStream.range(0, values.length)
            .mapToObj(m -> Vectors.of(rows.length, k -> margins.get(m).share(values[m][rows[k]])))
            .toArray(double[][]::new));
  }
}
