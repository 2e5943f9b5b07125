package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.node.DefaultModel;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;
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
          <p>Optional ports take another model to compare with, and give the model recalibrated to these rows. With
          requirements, the scores and the verdict become flow variables.</p>
          <p>To score risks from another source, remove the model port and choose their column. To
          measure a model without new patients, use the Survival Validator.</p>
          """,
          "concordance, C-index, AUC, Brier, calibration, Kaplan-Meier");

  private static final List<TablePort> TABLES =
      List.of(
          new TablePort("scores", "Scores", "A row for each metric and time."),
          TablePort.CALIBRATION,
          new TablePort("risk_groups", "Risk groups", "The Kaplan-Meier curve of each risk group."),
          TablePort.netBenefit(TablePort.Kind.OPTIONAL),
          TablePort.COMPARISON,
          new TablePort(
              "drift",
              "Drift",
              "How these rows differ from the model's training rows.",
              TablePort.Kind.OPTIONAL));

  public SurvivalScorerNodeFactory() {
    super(
        TEXT.node(
            SurvivalScorerParameters.class,
            ports ->
                ports
                    .optionalModelIn("From any SurvSel learner.")
                    .otherModelIn("A model to compare with.")
                    .tableIn("Rows with known outcomes.")
                    .tablesOut(TABLES)
                    .recalibratedModelOut(),
            SurvivalScorerNodeFactory::configure,
            SurvivalScorerNodeFactory::execute));
  }

  private static SurvivalScorer.Builder builder(
      SurvivalScorerParameters chosen, Consumer<String> warn) {
    return chosen.scorer(
        Ports.input(Ports.OPTIONAL_MODEL).isPresent(),
        TablePort.position(Ports.RECALIBRATED).isPresent(),
        warn);
  }

  private static void configure(DefaultModel.ConfigureInput in, DefaultModel.ConfigureOutput out) {
    SurvivalScorerParameters chosen = in.getParameters();
    SurvivalScorer.Builder builder = builder(chosen, doubt -> {});
    Ports.input(Ports.OTHER)
        .ifPresent(port -> builder.compare(in.<ModelPortSpec>getInPortSpec(port).model()));
    Schema schema = FromKnime.schema(in.getInTableSpec(in.getInPortSpecs().length - 1));
    TablePort.configureAll(
        TABLES,
        Ports.input(Ports.OPTIONAL_MODEL).isPresent()
            ? builder.build().check(in.<ModelPortSpec>getInPortSpec(0).model(), schema)
            : builder.build().check(schema),
        in,
        out);
    TablePort.position(Ports.RECALIBRATED).ifPresent(port -> out.setOutSpec(port, null));
    if (!chosen.requirements.isBlank()) {
      // The nodes downstream can only choose a variable that exists.
      publish(true);
    }
  }

  private static void publish(boolean met) {
    RunningNode.publish(new FlowVariable("survsel_verdict", met ? "pass" : "fail"));
    RunningNode.publish(new FlowVariable("survsel_branch", met ? "0" : "1"));
  }

  /** Those of all rows, such as survsel_auc_365. */
  private static void publish(Table scores) {
    IntStream.range(0, scores.rowCount())
        .filter(row -> scores.column("group").isMissing(row))
        .forEach(
            row ->
                RunningNode.publish(
                    new FlowVariable(
                        "survsel_"
                            + scores.column("metric").text(row)
                            + (scores.column("time").isMissing(row)
                                ? ""
                                : "_" + scores.column("time").text(row)),
                        scores.column("value").number(row))));
  }

  private static void execute(DefaultModel.ExecuteInput in, DefaultModel.ExecuteOutput out)
      throws CanceledExecutionException {
    SurvivalScorerParameters chosen = in.getParameters();
    List<String> doubts = new ArrayList<>();
    SurvivalScorer.Builder builder = builder(chosen, doubts::add);
    Ports.input(Ports.OTHER)
        .ifPresent(port -> builder.compare(in.<ModelPortObject>getInPortObject(port).model()));
    SurvivalScorer scorer = builder.build();
    SurvivalModel model =
        Ports.input(Ports.OPTIONAL_MODEL).isPresent()
            ? in.<ModelPortObject>getInPortObject(0).model()
            : null;
    Result result =
        Execution.run(
            in,
            out,
            TABLES,
            schema ->
                model == null
                    ? Execution.both(scorer.columnsUsed(), scorer.columnsInspected(schema))
                    : Execution.both(
                        scorer.columnsUsed(model.spec(), schema),
                        scorer.columnsInspected(model.spec(), schema)),
            (table, context) ->
                (model == null ? scorer.run(table, context) : scorer.run(model, table, context))
                    .withWarnings(doubts));
    if (!chosen.requirements.isBlank()) {
      publish(result.table("scores"));
      publish(result.meetsRequirements());
    }
  }
}
