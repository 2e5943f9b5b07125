package org.survsel.core.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.survsel.core.curves.GroupCurve;
import org.survsel.core.curves.GroupCurves;
import org.survsel.core.curves.GroupDifference;

/** The output tables of the Survival Curves. */
public final class CurveTables {
  private record Point(
      GroupCurve group, String name, double time, GroupCurve.Band survival, GroupCurve.Band risk) {}

  private record GroupAtHorizon(GroupCurve group, double horizon) {}

  public static final TableSet<GroupCurves> ALL =
      new TableSet<GroupCurves>()
          .with("curves", points(), CurveTables::points)
          .with(
              "groups",
              groups(),
              all ->
                  all.groups().stream()
                      .map(group -> new GroupAtHorizon(group, all.horizon()))
                      .toList())
          .with(
              "tests",
              new Layout<GroupCurves.Test>()
                  .text("test", test -> test.result().name())
                  .text("cause", GroupCurves.Test::cause)
                  .number("chi_square", test -> test.result().statistic())
                  .integer("df", test -> test.result().degreesOfFreedom())
                  .number("p_value", test -> test.result().pValue()),
              GroupCurves::tests)
          .with(
              "differences",
              new Layout<GroupDifference>()
                  .text("group", GroupDifference::group)
                  .text("versus", GroupDifference::versus)
                  .text("measure", GroupDifference::measure)
                  .number("time", GroupDifference::time)
                  .contrast("estimate", GroupDifference::value)
                  .number("p_value", row -> row.value().pValue())
                  .number("p_adjusted", GroupDifference::adjusted),
              GroupCurves::differences);

  private CurveTables() {}

  private static <R> Layout<R> band(
      Layout<R> layout, String name, Function<R, GroupCurve.Band> band) {
    return layout
        .number(name, row -> band.apply(row).value())
        .number(name + "_lower", row -> band.apply(row).lower())
        .number(name + "_upper", row -> band.apply(row).upper());
  }

  private static Layout<Point> points() {
    Layout<Point> first =
        new Layout<Point>()
            .text("group", point -> point.group().name())
            .text("cause", Point::name)
            .number("time", Point::time)
            .number("at_risk", point -> point.group().atRisk(point.time()));
    return band(band(first, "survival", Point::survival), "risk", Point::risk);
  }

  private static Layout<GroupAtHorizon> groups() {
    Layout<GroupAtHorizon> first =
        new Layout<GroupAtHorizon>()
            .text("group", line -> line.group().name())
            .integer("n", line -> line.group().rows())
            .integer("events", line -> line.group().events(0));
    return band(
            band(first, "median", line -> line.group().median()),
            "restricted_mean",
            line -> line.group().restrictedMean(line.horizon()))
        .number("horizon", GroupAtHorizon::horizon)
        .number("median_follow_up", line -> line.group().medianFollowUp());
  }

  private static List<Point> points(GroupCurves all) {
    List<Point> points = new ArrayList<>();
    for (GroupCurve group : all.groups()) {
      for (int cause = 0; cause < all.causes().size(); cause++) {
        for (double time : all.times().length > 0 ? all.times() : group.times()) {
          points.add(
              new Point(
                  group,
                  all.causes().get(cause),
                  time,
                  group.survival(time),
                  group.risk(cause, time)));
        }
      }
    }
    return points;
  }
}
