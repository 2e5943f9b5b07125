package org.survsel.core.checks;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.TimeAtRisk;
import org.survsel.core.table.Message;

/** With late entry, an event among the first few rows takes a large part of a curve for good. */
public final class FewAtRisk {
  private static final int ENOUGH = 10;

  /** A part of the curve that is worth a warning. */
  private static final double LARGE_STEPS = 0.15;

  private FewAtRisk() {}

  /** The early events of one curve. */
  private record Stretch(double fewest, double until, double later) {}

  /** The outcome has one stratum. */
  private static Optional<Stretch> find(Outcome outcome) {
    TimeAtRisk time = new TimeAtRisk(outcome);
    double most = Vectors.maxAbs(time.atRisk);
    double free = 1;
    Stretch found = null;
    for (int t = 0; time.atRisk[t] < most; t++) {
      if (time.events[t] > 0 && time.atRisk[t] < Math.min(ENOUGH, most / 3)) {
        free *= 1 - time.jump(t);
        found =
            new Stretch(
                Math.min(time.atRisk[t], found == null ? most : found.fewest()), time.end[t], most);
      }
    }
    return free <= 1 - LARGE_STEPS ? Optional.ofNullable(found) : Optional.empty();
  }

  /** Of the curves of these groups of rows, each within one stratum. */
  public static Optional<Message> of(Outcome outcome, Groups groups, IntFunction<String> name) {
    if (outcome.start() == null) {
      return Optional.empty();
    }
    int[][] members = groups.members(outcome.rows());
    return IntStream.range(0, members.length)
        .mapToObj(g -> find(outcome.select(members[g])).map(found -> Map.entry(g, found)))
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(entry -> entry.getValue().until()))
        .map(
            entry ->
                Message.of(
                    "Up to time "
                        + Wording.rounded(entry.getValue().until())
                        + ", events happen with as few as "
                        + Math.max(1, Math.round(entry.getValue().fewest()))
                        + " at risk"
                        + (members.length == 1
                            ? ""
                            : " in " + Wording.quote(name.apply(entry.getKey())))
                        + " against "
                        + Math.round(entry.getValue().later())
                        + " later, so survival from time 0 is unreliable."));
  }

  /** For a model's baselines. */
  public static void inStrata(Sample sample, Warnings warnings) {
    Outcome any =
        sample
            .outcome()
            .withEvents(Vectors.flags(sample.rows().length, i -> sample.cause()[i] > 0));
    of(any, Groups.of(any.stratum()), sample.strata()::label)
        .ifPresent(
            found ->
                warnings.caution(
                    found.mendedBy(
                        "The effects hold, but predict only for those who have survived to a later"
                            + " time.")));
  }
}
