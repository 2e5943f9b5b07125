package org.survsel.core.output;

import java.util.List;
import org.survsel.core.empirical.IntervalFit;

/** The output tables of the EL Interval. */
public final class IntervalTables {
  private static final Layout<IntervalFit.Interval> INTERVAL_LAYOUT =
      new Layout<IntervalFit.Interval>()
          .text("term", row -> row.wald().term().name())
          .number("estimate", row -> row.wald().estimate())
          .number("el_lower", IntervalFit.Interval::lower)
          .number("el_upper", IntervalFit.Interval::upper)
          .number("wald_lower", row -> row.wald().lower())
          .number("wald_upper", row -> row.wald().upper())
          .number("p_value", IntervalFit.Interval::pValue)
          .number("critical_value", row -> row.critical().common())
          .text("note", row -> row.wald().note())
          .number("critical_lower", row -> row.critical().lower())
          .number("critical_upper", row -> row.critical().upper());

  private static final Layout<IntervalFit> SUMMARY_LAYOUT =
      ModelTables.statistics(IntervalFit::statistics)
          .text("calibration", IntervalFit::calibration)
          .number("test_statistic", fit -> fit.test().statistic())
          .integer("test_terms", fit -> fit.test().terms())
          .number("test_z", fit -> fit.test().z())
          .number("test_p_value", fit -> fit.test().pValue());

  private static final Layout<IntervalFit.Vertex> REGION_LAYOUT =
      new Layout<IntervalFit.Vertex>()
          .text("method", IntervalFit.Vertex::method)
          .number("x", IntervalFit.Vertex::x)
          .number("y", IntervalFit.Vertex::y);

  public static final TableSet<IntervalFit> ALL =
      new TableSet<IntervalFit>()
          .with("intervals", INTERVAL_LAYOUT, IntervalFit::intervals)
          .withSummary(SUMMARY_LAYOUT)
          .with(
              FindingsTable.NAME,
              FindingsTable.schema(false),
              fit -> FindingsTable.of(List.of(fit.findings()), false))
          .with("region", REGION_LAYOUT, IntervalFit::region);

  private IntervalTables() {}
}
