package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.knime.port.ModelPortObject;
import org.survsel.knime.port.ModelPortSpec;
import org.survsel.knime.table.FromKnime;

/** The Survival Effects. */
public final class SurvivalEffectsNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Survival Effects",
          "effects.png",
          NodeType.Visualizer,
          "Makes the tables and figures of a paper from a model.",
          """
          <p>Describes the patients, and gives each factor's crude and adjusted hazard ratio. After a selection the
          adjusted ones allow for it.</p>
          <p>With an <b>exposure</b>, such as the treatment, it adds the adjusted risk of each level, the differences
          between them, and the effect within subgroups. Adjustment does not prove a cause.</p>
          <p>In the view, each table can be copied into Word or Excel, and each figure saved.</p>
          """,
          "table 1, forest plot, subgroups, adjusted curves, risk difference, restricted mean,"
              + " standardization");

  private static final List<TablePort> TABLES =
      List.of(
          new TablePort(
              "characteristics", "Characteristics", "The patients, in all and by the exposure."),
          new TablePort("ratios", "Ratios", "Each factor's crude and adjusted ratio."),
          new TablePort(
              "adjusted",
              "Adjusted risks",
              "Each level's risk over time. Empty without an exposure."),
          new TablePort("contrasts", "Contrasts", "Differences and ratios of the adjusted risks."),
          new TablePort(
              "subgroups",
              "Subgroups",
              "The exposure's ratio in each subgroup, and the tests of interaction."));

  public SurvivalEffectsNodeFactory() {
    super(
        TEXT.node(
            SurvivalEffectsParameters.class,
            ports ->
                ports
                    .modelIn("From any SurvSel learner.")
                    .tableIn("The table that the model was fitted on.")
                    .tablesOut(TABLES),
            (in, out) ->
                TablePort.configureAll(
                    TABLES,
                    in.<SurvivalEffectsParameters>getParameters()
                        .effects(doubt -> {})
                        .check(
                            in.<ModelPortSpec>getInPortSpec(0).model(),
                            FromKnime.schema(in.getInTableSpec(1))),
                    in,
                    out),
            (in, out) -> {
              List<String> doubts = new ArrayList<>();
              SurvivalEffects effects =
                  in.<SurvivalEffectsParameters>getParameters().effects(doubts::add);
              SurvivalModel model = in.<ModelPortObject>getInPortObject(0).model();
              Execution.run(
                  in,
                  out,
                  TABLES,
                  schema ->
                      Execution.both(
                          effects.columnsUsed(model, schema),
                          effects.columnsInspected(model, schema)),
                  (table, context) -> effects.run(model, table, context).withWarnings(doubts));
            }));
  }
}
