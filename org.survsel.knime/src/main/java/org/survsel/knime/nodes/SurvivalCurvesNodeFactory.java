package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.SurvivalCurves;
import org.survsel.knime.table.FromKnime;

/** The Survival Curves. */
public final class SurvivalCurvesNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Survival Curves",
          "curves.png",
          NodeType.Visualizer,
          "Draws Kaplan-Meier curves, and compares groups.",
          """
          <p>Shows how many patients are still free of the event as time goes by, with confidence bands,
          marks for the censored, and the numbers at risk. The log-rank test compares the groups.</p>
          <p>With competing values it shows each cause's cumulative incidence, by Aalen and Johansen's
          method, and Gray's test.</p>
          """,
          "Kaplan-Meier, log-rank, median survival, cumulative incidence, Aalen-Johansen, Gray");
  private static final List<TablePort> TABLES =
      List.of(
          new TablePort(
              "curves", "Curves", "Survival and risk with limits, by group, cause and time."),
          new TablePort(
              "groups", "Groups", "Each group's counts, median, restricted mean and follow-up."),
          new TablePort("tests", "Tests", "Whether the groups differ."),
          new TablePort(
              "differences",
              "Differences",
              "Each pair of groups, with adjusted p-values.",
              TablePort.Kind.OPTIONAL));

  public SurvivalCurvesNodeFactory() {
    super(
        TEXT.node(
            SurvivalCurvesParameters.class,
            ports ->
                ports
                    .tableIn("A row for each patient, or for each interval of follow-up.")
                    .labelsIn()
                    .tablesOut(TABLES),
            (in, out) ->
                TablePort.configureAll(
                    TABLES,
                    in.<SurvivalCurvesParameters>getParameters()
                        .curves(null, out::setWarningMessage)
                        .check(FromKnime.schema(in.getInTableSpec(0))),
                    in,
                    out),
            (in, out) -> {
              List<String> doubts = new ArrayList<>();
              SurvivalCurves curves =
                  in.<SurvivalCurvesParameters>getParameters()
                      .curves(Execution.wholeTable(in, Ports.LABELS), doubts::add);
              Execution.run(
                  in,
                  out,
                  TABLES,
                  schema -> Execution.both(curves.columnsUsed(), curves.columnsInspected(schema)),
                  (table, context) -> curves.run(table, context).withWarnings(doubts));
            }));
  }
}
