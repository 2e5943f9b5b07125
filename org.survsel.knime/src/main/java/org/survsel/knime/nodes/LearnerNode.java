package org.survsel.knime.nodes;

import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.knime.node.DefaultNode;
import org.survsel.core.operation.Learner;
import org.survsel.knime.parameters.LearnerParameters;
import org.survsel.knime.port.ModelPortObject;
import org.survsel.knime.table.FromKnime;

/** A node that takes a table and returns a model and tables. */
final class LearnerNode {
  private LearnerNode() {}

  static DefaultNode of(
      NodeText text, Class<? extends LearnerParameters> parameters, TablePort... outputs) {
    return node(text, parameters, true, List.of(outputs));
  }

  static DefaultNode withoutModel(
      NodeText text, Class<? extends LearnerParameters> parameters, TablePort... outputs) {
    return node(text, parameters, false, List.of(outputs));
  }

  private static DefaultNode node(
      NodeText text,
      Class<? extends LearnerParameters> parameters,
      boolean model,
      List<TablePort> tables) {
    return text.node(
        parameters,
        ports -> {
          ports.addInputTable(
              "Patients", "A row for each patient, or for each interval of follow-up.");
          if (model) {
            ports.addOutputPort(
                "Model",
                "For the Survival Predictor, the Survival Scorer and the Model Writer.",
                ModelPortObject.TYPE);
          }
          TablePort.addAll(tables, ports);
        },
        (in, out) -> {
          DataTableSpec spec = in.getInTableSpec(0);
          TablePort.configureAll(
              tables,
              parameters.cast(in.getParameters()).learner(spec).check(FromKnime.schema(spec)),
              out);
        },
        (in, out) -> {
          LearnerParameters chosen = in.getParameters();
          Learner learner = chosen.learner(in.getInTable(0).getDataTableSpec());
          Execution.run(
              in,
              out,
              tables,
              schema ->
                  Execution.both(learner.columnsUsed(schema), learner.columnsInspected(schema)),
              (table, context) -> chosen.accepted(learner.run(table, context)));
        });
  }
}
