package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultModel;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Schema;
import org.survsel.knime.port.ModelPortObject;
import org.survsel.knime.port.ModelPortSpec;
import org.survsel.knime.table.FromKnime;

/** The Survival Scorer. */
public final class SurvivalScorerNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Survival Scorer",
          "scorer.png",
          NodeType.Other,
          "Measures how well a model predicts survival.",
          """
          <p>Compares a model's predictions with what happened. Use patients that the model has not
          seen, from a Table Partitioner or an X-Partitioner: on its own patients any model looks too good.</p>
          <ul>
          <li><b>Concordance</b> and <b>AUC</b> say how well it ranks patients: 0.5 is chance and 1 is perfect.</li>
          <li>The <b>Brier score</b> is the squared error of the predicted survival. It should be below
          the null Brier score, which uses no risk factors.</li>
          <li><b>Calibration</b> sets predicted against observed survival.</li>
          </ul>
          <p>To score risks from another source, remove the model port and choose their column. To
          measure a model without new patients, use the Survival Validator.</p>
          """,
          "concordance, C-index, AUC, Brier, calibration, Kaplan-Meier");

  private static final List<TablePort> TABLES =
      List.of(
          new TablePort("scores", "Scores", "A row for each metric and time."),
          TablePort.CALIBRATION,
          new TablePort("risk_groups", "Risk groups", "The Kaplan-Meier curve of each risk group."),
          TablePort.netBenefit(TablePort.Kind.OPTIONAL));

  public SurvivalScorerNodeFactory() {
    super(
        TEXT.node(
            SurvivalScorerParameters.class,
            ports ->
                ports
                    .optionalModelIn("From any SurvSel learner.")
                    .tableIn("Rows with known outcomes.")
                    .tablesOut(TABLES),
            SurvivalScorerNodeFactory::configure,
            SurvivalScorerNodeFactory::execute));
  }

  private static void configure(DefaultModel.ConfigureInput in, DefaultModel.ConfigureOutput out) {
    boolean hasModel = in.getInPortSpecs().length == 2;
    SurvivalScorer scorer =
        in.<SurvivalScorerParameters>getParameters().scorer(hasModel, doubt -> {});
    Schema schema = FromKnime.schema(in.getInTableSpec(hasModel ? 1 : 0));
    TablePort.configureAll(
        TABLES,
        hasModel
            ? scorer.check(in.<ModelPortSpec>getInPortSpec(0).model(), schema)
            : scorer.check(schema),
        in,
        out);
  }

  private static void execute(DefaultModel.ExecuteInput in, DefaultModel.ExecuteOutput out)
      throws CanceledExecutionException {
    boolean hasModel = in.getInPortObjects().length == 2;
    List<String> doubts = new ArrayList<>();
    SurvivalScorer scorer =
        in.<SurvivalScorerParameters>getParameters().scorer(hasModel, doubts::add);
    if (!hasModel) {
      Execution.run(
          in,
          out,
          TABLES,
          schema -> scorer.columnsUsed(),
          (table, context) -> scorer.run(table, context).withWarnings(doubts));
      return;
    }
    SurvivalModel model = in.<ModelPortObject>getInPortObject(0).model();
    Execution.run(
        in,
        out,
        TABLES,
        schema ->
            Execution.both(
                scorer.columnsUsed(model.spec(), schema),
                scorer.columnsInspected(model.spec(), schema)),
        (table, context) -> scorer.run(model, table, context).withWarnings(doubts));
  }
}
