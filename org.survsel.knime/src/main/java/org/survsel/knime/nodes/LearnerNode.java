package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.node.DefaultNode;
import org.survsel.core.operation.Learner;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.LearnerParameters;
import org.survsel.knime.table.FromKnime;

/** A node that takes a table and returns a model and tables. */
final class LearnerNode {
  private LearnerNode() {}

  static DefaultNode of(
      NodeText text, Class<? extends LearnerParameters> parameters, TablePort... outputs) {
    return node(text, parameters, true, withFindings(outputs));
  }

  static DefaultNode withoutModel(
      NodeText text, Class<? extends LearnerParameters> parameters, TablePort... outputs) {
    return node(text, parameters, false, withFindings(outputs));
  }

  private static List<TablePort> withFindings(TablePort... outputs) {
    return Stream.concat(Stream.of(outputs), Stream.of(TablePort.FINDINGS)).toList();
  }

  private static boolean mayBeEmpty(DataColumnSpec column) {
    return column.getType().isCompatible(DoubleValue.class) && !column.getDomain().hasBounds();
  }

  private static DefaultNode node(
      NodeText text,
      Class<? extends LearnerParameters> parameters,
      boolean model,
      List<TablePort> tables) {
    return text.node(
        parameters,
        ports -> {
          ports.tableIn("A row for each patient, or for each interval of follow-up.").labelsIn();
          (model ? ports.modelOut() : ports).tablesOut(tables);
        },
        (in, out) -> {
          DataTableSpec spec = in.getInTableSpec(0);
          TablePort.configureAll(
              tables,
              parameters
                  .cast(in.getParameters())
                  .learner(new LearnerInput(spec, null), doubt -> {})
                  .check(FromKnime.schema(spec)),
              in,
              out);
          List<String> doubts = parameters.cast(in.getParameters()).doubts(spec);
          if (!doubts.isEmpty()) {
            out.setWarningMessage(String.join("\n", doubts));
          }
          // A column may turn out to be empty, and then has no residuals of its own.
          if (spec.stream().anyMatch(LearnerNode::mayBeEmpty)) {
            IntStream.range(0, tables.size())
                .filter(t -> tables.get(t).perRow())
                .forEach(t -> out.setOutSpec(t + (model ? 1 : 0), null));
          }
        },
        (in, out) -> {
          LearnerParameters chosen = in.getParameters();
          List<String> doubts = new ArrayList<>(chosen.doubts(in.getInTable(0).getDataTableSpec()));
          Learner learner =
              chosen.learner(
                  new LearnerInput(
                      in.getInTable(0).getDataTableSpec(), Execution.wholeTable(in, Ports.LABELS)),
                  doubts::add);
          Execution.run(
              in,
              out,
              tables,
              schema ->
                  Execution.both(learner.columnsUsed(schema), learner.columnsInspected(schema)),
              (table, context) ->
                  chosen.accepted(learner.run(table, context)).withWarnings(doubts));
        });
  }
}
