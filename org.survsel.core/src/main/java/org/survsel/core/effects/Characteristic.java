package org.survsel.core.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.Subjects;
import org.survsel.core.numeric.Vectors;

/**
 * One cell of the table of the patients.
 *
 * @param level empty for a numeric column
 * @param group a level of the exposure; empty for all subjects
 * @param n those with the level or, of a numeric column, with a value
 * @param quartiles the lower one, the median and the upper one
 * @param difference from the exposure's first level, in pooled standard deviations
 */
public record Characteristic(
    String column,
    String level,
    String group,
    double n,
    double missing,
    double share,
    double[] quartiles,
    double difference) {
  /** The subjects of one column of the table, with weight 0 for the others. */
  record Group(String name, double[] weight) {}

  static List<Group> groups(Subjects subjects, @Nullable String exposure) {
    double[] weight = subjects.weights();
    List<Group> groups = new ArrayList<>(List.of(new Group("", weight)));
    if (exposure != null) {
      Grouping cut = Grouping.of(subjects, exposure);
      for (int g = 0; g < cut.names().size(); g++) {
        int own = g;
        groups.add(
            new Group(
                cut.names().get(g),
                Vectors.of(weight.length, i -> cut.codes()[i] == own ? weight[i] : 0)));
      }
    }
    return groups;
  }

  static List<Characteristic> of(Subjects subjects, String column, List<Group> groups) {
    List<CovariateValue> levels = subjects.levels(column);
    // Sampling weights shape the shares, but the counts are of rows.
    boolean counted = !subjects.sample().outcome().study().sampled();
    if (levels.isEmpty()) {
      return describe(column, "", subjects.numbers(column), groups, counted);
    }
    int[] codes = subjects.codes(column, levels);
    return IntStream.range(0, levels.size())
        .boxed()
        .flatMap(
            level ->
                describe(
                    column,
                    levels.get(level).text(),
                    Vectors.of(
                        codes.length, i -> codes[i] < 0 ? Double.NaN : (codes[i] == level ? 1 : 0)),
                    groups,
                    counted)
                    .stream())
        .toList();
  }

  private static List<Characteristic> describe(
      String column, String level, double[] x, List<Group> groups, boolean counted) {
    boolean numeric = level.isEmpty();
    List<double[]> moments =
        groups.stream().map(group -> moments(x, group.weight(), numeric)).toList();
    return IntStream.range(0, groups.size())
        .mapToObj(
            g -> {
              double[] weight = groups.get(g).weight();
              ToDoubleFunction<IntPredicate> count =
                  wanted ->
                      IntStream.range(0, x.length)
                          .filter(i -> weight[i] > 0 && wanted.test(i))
                          .mapToDouble(i -> counted ? weight[i] : 1)
                          .sum();
              return new Characteristic(
                  column,
                  level,
                  groups.get(g).name(),
                  count.applyAsDouble(i -> numeric ? !Double.isNaN(x[i]) : x[i] == 1),
                  count.applyAsDouble(i -> Double.isNaN(x[i])),
                  numeric ? Double.NaN : moments.get(g)[0],
                  numeric
                      ? Subjects.quantiles(x, weight, 0.25, 0.5, 0.75)
                      : Vectors.constant(3, Double.NaN),
                  g < 2
                      ? Double.NaN
                      : (moments.get(g)[0] - moments.get(1)[0])
                          / Math.sqrt((moments.get(g)[1] + moments.get(1)[1]) / 2));
            })
        .toList();
  }

  /** The mean and the variance, which for a share is p (1 - p). */
  private static double[] moments(double[] x, double[] weight, boolean numeric) {
    int[] present = Vectors.where(x.length, i -> weight[i] > 0 && !Double.isNaN(x[i]));
    double[] w = Vectors.select(weight, present);
    double total = Vectors.sum(w);
    double mean = Vectors.dot(Vectors.select(x, present), w) / total;
    return new double[] {
      mean,
      Vectors.dot(Vectors.of(w.length, k -> Math.pow(x[present[k]] - mean, 2)), w)
          / (numeric ? total - 1 : total)
    };
  }
}
