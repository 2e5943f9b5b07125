package org.survsel.core.formula;

import java.util.List;
import java.util.stream.Stream;
import org.survsel.core.message.Require;
import org.survsel.core.table.Setting;

/**
 * The forms that numeric covariates may take.
 *
 * @param auto whether the data choose the form of those that are not listed
 * @param log the columns that enter by their logarithm
 * @param spline those that enter as a curve, which is one of the logarithm if they are in both
 *     lists
 */
public record Shapes(boolean auto, List<String> log, List<String> spline, int knots) {
  public static final Shapes LINES = new Shapes(false, List.of(), List.of(), 4);
  private static final int MOST_KNOTS = 10;

  public Shapes {
    log = log.stream().distinct().toList();
    spline = spline.stream().distinct().toList();
    Require.that(
        knots >= 3 && knots <= MOST_KNOTS,
        "A curve has from 3 to " + MOST_KNOTS + " knots.",
        "Give such a number.",
        Setting.SPLINE_KNOTS);
  }

  /** The columns whose form the user has given. */
  public List<String> fixed() {
    return Stream.concat(log.stream(), spline.stream()).distinct().toList();
  }

  public boolean any() {
    return auto || !log.isEmpty() || !spline.isEmpty();
  }
}
