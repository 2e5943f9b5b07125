package org.survsel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.survsel.cli.file.Header;
import org.survsel.core.table.Cells;
import picocli.CommandLine.Option;

/** The rises of numeric columns for which their effects are stated. */
final class StepFlags {
  @Option(
      names = "--per",
      paramLabel = "COLUMN=STEP",
      order = 13,
      description =
          "Give the column's ratios for this rise. Repeatable. Default: its interquartile range.")
  private List<String> steps = new ArrayList<>();

  void forEach(Header header, ObjDoubleConsumer<String> per) {
    for (String list : steps) {
      for (String text : list.split("(?<==[-+.\\deE]{1,30}),(?!\\d+$)", -1)) {
        header.split(text, '=', "--per", (column, step) -> per.accept(column, Cells.parse(step)));
      }
    }
  }
}
