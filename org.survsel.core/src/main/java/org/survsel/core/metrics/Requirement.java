package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Drift;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Setting;

/**
 * A bound that a score must keep.
 *
 * @param time NaN for every time that is scored
 */
public record Requirement(String text, String metric, double time, String relation, double bound) {
  private static final String DRIFT = "drift";
  private static final Pattern FORM = Pattern.compile("([a-z_]+)(?:@([^<>]+))?([<>]=?)(.+)");

  /** The least favourable of the scores that it concerns, or NaN if one is missing. */
  public record Verdict(Requirement requirement, double value) {
    public boolean met() {
      double bound = requirement.bound;
      return (requirement.relation.startsWith(">") ? value > bound : value < bound)
          || (requirement.relation.endsWith("=") && value == bound);
    }
  }

  /** Such as harrell_c&gt;=0.7 or brier@365&lt;0.2. */
  public static Requirement parse(String text) {
    Matcher form = FORM.matcher(text.replaceAll("\\s", "").toLowerCase(Locale.ROOT));
    Require.that(
        form.matches()
            && Double.isFinite(Cells.parse(form.group(4)))
            && (form.group(2) == null || Cells.parse(form.group(2)) >= 0),
        Wording.quote(text) + " is no requirement.",
        "Write it as harrell_c>=0.7, or as brier@365<=0.2 for one time.",
        Setting.REQUIRE);
    List<String> metrics =
        Stream.concat(Stream.of(Metric.values()).map(Metric::key), Stream.of(DRIFT)).toList();
    Require.that(
        metrics.contains(form.group(1)),
        Wording.quote(form.group(1)) + " is no score.",
        "Take one of " + String.join(", ", metrics) + ".",
        Setting.REQUIRE);
    return new Requirement(
        text.strip(),
        form.group(1),
        form.group(2) == null ? Double.NaN : Cells.parse(form.group(2)),
        form.group(3),
        Cells.parse(form.group(4)));
  }

  public Verdict on(Evaluation evaluation) {
    Drift drift = evaluation.drift();
    if (metric.equals(DRIFT)) {
      return new Verdict(this, drift == null ? Double.NaN : drift.largest());
    }
    double[] values =
        evaluation.overall().scores().stream()
            .filter(
                score ->
                    score.metric().key().equals(metric)
                        && (Double.isNaN(time) || score.time() == time))
            .mapToDouble(Score::value)
            .toArray();
    Require.that(
        values.length > 0,
        "The requirement "
            + Wording.quote(text)
            + " names a time at which that score is not given.",
        "Score at that time, or leave the time out.",
        Setting.TIMES);
    return new Verdict(
        this,
        (relation.startsWith(">") ? Arrays.stream(values).min() : Arrays.stream(values).max())
            .orElseThrow());
  }
}
