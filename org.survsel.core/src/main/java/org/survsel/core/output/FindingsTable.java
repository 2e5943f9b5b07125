package org.survsel.core.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.findings.CovariateChange;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.FindingRow;
import org.survsel.core.findings.Findings;
import org.survsel.core.formula.Labels;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.report.FindingText;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The table findings, which every learner writes. */
public final class FindingsTable {
  public static final String NAME = "findings";

  private record Entry(Findings findings, FindingRow row) {
    ColumnFinding column() {
      return row.finding();
    }

    Contrast shown() {
      return findings.shown(row.value());
    }

    double end(Function<CovariateChange, CovariateValue> which) {
      CovariateChange change = row.change();
      return change == null ? Double.NaN : which.apply(change).number();
    }
  }

  private static final Layout<Entry> LAYOUT =
      new Layout<Entry>()
          .text("column", entry -> entry.column().column())
          .text("label", entry -> entry.findings().labels().column(entry.column().column()))
          .text("level", entry -> FindingText.level(entry.row()))
          .number("from", entry -> entry.end(CovariateChange::from))
          .number("to", entry -> entry.end(CovariateChange::to))
          .text("shape", entry -> Wording.word(entry.column().form()))
          .flag("selected", entry -> entry.column().selected())
          .contrast("estimate", Entry::shown)
          .number("p_value", entry -> entry.shown().pValue())
          .number("p_adjusted", entry -> entry.row().adjusted())
          .number("p_proportional", entry -> entry.row().proportional())
          .text("text", entry -> FindingText.cell(entry.row(), entry.findings().scale()))
          .text("compared", entry -> FindingText.compared(entry.row(), Labels.NONE))
          .number(
              "selection_frequency",
              entry -> entry.row().hasVerdict() ? entry.column().frequency() : Double.NaN)
          .text("method", entry -> Wording.word(entry.findings().basis()))
          .text("note", entry -> FindingText.note(entry.row(), Labels.NONE));

  private FindingsTable() {}

  private static Layout<Entry> layout(boolean competing) {
    return competing ? LAYOUT.text("cause", entry -> entry.findings().cause()) : LAYOUT;
  }

  public static Schema schema(boolean competing) {
    return layout(competing).schema();
  }

  public static Table of(List<Findings> causes, boolean competing) {
    List<Entry> entries = new ArrayList<>();
    for (Findings findings : causes) {
      findings.rows().forEach(row -> entries.add(new Entry(findings, row)));
    }
    return layout(competing).table(entries);
  }
}
