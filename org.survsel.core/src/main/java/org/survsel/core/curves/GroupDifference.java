package org.survsel.core.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.inference.Holm;
import org.survsel.core.metrics.RiskGroups;
import org.survsel.core.model.Contrast;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * One group against an earlier one. Limits take the two groups for independent.
 *
 * @param time NaN for the log-rank test, which has a p-value alone
 * @param adjusted by Holm's method, over all pairs of this measure and time
 */
public record GroupDifference(
    String group, String versus, String measure, double time, Contrast value, double adjusted) {
  /** With more groups than this, the pairs are too many to read. */
  private static final int MOST_GROUPS = 20;

  static List<GroupDifference> of(
      List<GroupCurve> groups,
      RiskGroups split,
      int[] strata,
      boolean competing,
      List<GroupCurves.Test> overall,
      CurvePlan plan,
      double horizon,
      Workers workers) {
    if (split.outcome().hasIntervals()) {
      return List.of();
    }
    List<int[]> pairs =
        IntStream.range(0, groups.size() > MOST_GROUPS ? 0 : groups.size())
            .boxed()
            .flatMap(
                first ->
                    IntStream.range(first + 1, groups.size())
                        .mapToObj(second -> new int[] {second, first}))
            .toList();
    List<GroupDifference> all = new ArrayList<>();
    for (double time : plan.times()) {
      all.addAll(
          family(
              groups,
              pairs,
              "risk",
              time,
              differences(
                  groups,
                  pairs,
                  group -> group.risk(0, time).value(),
                  group -> group.riskError(time),
                  plan.level())));
    }
    all.addAll(
        family(
            groups,
            pairs,
            "restricted_mean",
            horizon,
            differences(
                groups,
                pairs,
                group -> group.restrictedMean(horizon).value(),
                group -> group.meanError(horizon),
                plan.level())));
    if (!competing) {
      all.addAll(
          family(
              groups,
              pairs,
              "log-rank",
              Double.NaN,
              workers.map(
                  pairs.size(),
                  k ->
                      new Contrast(
                          Double.NaN,
                          Double.NaN,
                          Double.NaN,
                          pairs.size() == 1
                              ? overall.get(0).result().pValue()
                              : logRank(split, strata, pairs.get(k), workers)))));
    }
    return all;
  }

  private static List<Contrast> differences(
      List<GroupCurve> groups,
      List<int[]> pairs,
      ToDoubleFunction<GroupCurve> value,
      ToDoubleFunction<GroupCurve> error,
      double level) {
    double[] values =
        groups.stream().limit(pairs.isEmpty() ? 0 : groups.size()).mapToDouble(value).toArray();
    double[] errors = groups.stream().limit(values.length).mapToDouble(error).toArray();
    return pairs.stream()
        .map(
            pair ->
                Contrast.of(
                    values[pair[0]] - values[pair[1]],
                    Math.hypot(errors[pair[0]], errors[pair[1]]),
                    level))
        .toList();
  }

  private static double logRank(RiskGroups split, int[] strata, int[] pair, Workers workers) {
    int[] codes = split.groupOfRow();
    int[] rows = Vectors.where(codes.length, i -> codes[i] == pair[0] || codes[i] == pair[1]);
    Outcome two = split.outcome().select(rows);
    return two.eventRows() == 0
        ? Double.NaN
        : new RiskGroups(
                two, Arrays.stream(rows).map(i -> codes[i] == pair[0] ? 1 : 0).toArray(), 2)
            .logRank(Vectors.select(strata, rows), workers)
            .pValue();
  }

  private static List<GroupDifference> family(
      List<GroupCurve> groups,
      List<int[]> pairs,
      String measure,
      double time,
      List<Contrast> values) {
    double[] adjusted =
        Holm.adjusted(values.stream().mapToDouble(Contrast::pValue).toArray(), pairs.size());
    return IntStream.range(0, pairs.size())
        .mapToObj(
            k ->
                new GroupDifference(
                    groups.get(pairs.get(k)[0]).name(),
                    groups.get(pairs.get(k)[1]).name(),
                    measure,
                    time,
                    values.get(k),
                    adjusted[k]))
        .toList();
  }
}
