package org.survsel.core.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.survsel.core.cells.Subtables;
import org.survsel.core.findings.Findings;
import org.survsel.core.formula.Shape;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CurveValue;
import org.survsel.core.selection.ShapeSummary;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The tables shapes and curves, which any learner has if its recipe has shapes. */
public final class ShapeTables {
  private static final String SHAPES = "shapes";
  private static final Layout<ShapeSummary.ColumnShape> LAYOUT =
      new Layout<ShapeSummary.ColumnShape>()
          .text("column", ShapeSummary.ColumnShape::column)
          .text("shape", line -> Wording.word(line.form()))
          .number("p_value", line -> line.tests().whole())
          .number("p_nonlinear", line -> line.tests().bending())
          .number(
              "log_shift",
              line ->
                  Optional.ofNullable(line.widest())
                      .map(Shape::log)
                      .map(Shape.Log::shift)
                      .orElse(Double.NaN))
          .text(
              "knots",
              line -> Optional.ofNullable(line.widest()).map(ShapeTables::knots).orElse(""));

  private ShapeTables() {}

  /** In the column's own units, as they were rounded. */
  private static String knots(Shape shape) {
    Shape.Log log = shape.log();
    return shape.knots().stream()
        .map(
            knot ->
                Cells.format(
                    log == null
                        ? knot
                        : BigDecimal.valueOf(Math.exp(knot) - log.shift())
                            .round(new MathContext(11))
                            .doubleValue()))
        .collect(Collectors.joining(" "));
  }

  public static Map<String, Schema> schemas() {
    return Map.of(SHAPES, LAYOUT.schema(), ModelTables.CURVES, ModelTables.CURVE_LAYOUT.schema());
  }

  /** Adds these two to a learner's tables. Curves of its own come first. */
  public static void addTo(
      Map<String, Table> tables, ShapeSummary summary, Findings findings, String note) {
    tables.put(SHAPES, LAYOUT.table(summary.columns()));
    List<ShapeSummary.Curve> curves = summary.curves();
    List<ModelTables.CurveRow> rows = new ArrayList<>();
    for (int c = 0; c < curves.size(); c++) {
      List<CurveValue> own = curves.get(c).values();
      for (int k = 0; k < own.size(); k++) {
        rows.add(
            new ModelTables.CurveRow(own.get(k), findings.curves().get(c).values().get(k), note));
      }
    }
    tables.merge(ModelTables.CURVES, ModelTables.CURVE_LAYOUT.table(rows), Subtables::stacked);
  }
}
