package org.survsel.knime.nodes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.node.DefaultModel;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.ModelExport;
import org.survsel.core.operation.SqlDialect;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.knime.port.ModelPortObject;

/** The Survival Model Writer. */
public final class SurvivalModelWriterNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Survival Model Writer",
          "writer.png",
          NodeType.Sink,
          "Shares a model as a file, as SQL, as a calculator or as an equation.",
          """
          <p>A <b>model</b> file opens in any SurvSel. The <b>SQL</b> predicts inside a database or Spark: connect
          this node's flow variable port to a DB Query or Spark SQL Query node, and let survsel_sql control its
          statement. The <b>calculator</b> is a page on which a clinician types one patient's values.
          The <b>equation</b> is the whole model for a paper.</p>
          <p>The SQL and the calculator need no SurvSel, and reveal less of the training rows than the model file.</p>
          """,
          "export, save, share, SQL, Spark, calculator, deploy");

  public SurvivalModelWriterNodeFactory() {
    super(
        TEXT.withoutView(
            SurvivalModelWriterParameters.class,
            ports ->
                ports
                    .modelIn("From any SurvSel learner.")
                    .optionalTableIn(
                        Ports.VALIDATION,
                        "The Survival Validator's first table, for the calculator to state."),
            (in, out) -> {
              SurvivalModelWriterParameters chosen = in.getParameters();
              chosen.export(out::setWarningMessage);
              if (chosen.writesFile()) {
                WorkflowFiles.checked(chosen.path);
              }
              if (chosen.format == SurvivalModelWriterParameters.Format.SQL) {
                // The nodes downstream can only choose a variable that exists.
                publish("SELECT * FROM #table# AS t");
              }
            },
            SurvivalModelWriterNodeFactory::execute));
  }

  private static void publish(String sql) {
    RunningNode.publish(new FlowVariable("survsel_sql", sql));
  }

  private static void execute(DefaultModel.ExecuteInput in, DefaultModel.ExecuteOutput out)
      throws CanceledExecutionException {
    SurvivalModelWriterParameters chosen = in.getParameters();
    SurvivalModel model = in.<ModelPortObject>getInPortObject(0).model();
    List<String> warnings = new ArrayList<>();
    ModelExport export = chosen.export(warnings::add);
    WorkflowFiles.Content content =
        switch (chosen.format) {
          case MODEL -> model::write;
          case SQL -> {
            String sql = export.sql(model, SqlDialect.valueOf(chosen.dialect.name()), chosen.table);
            publish(sql);
            warnings.addAll(ModelExport.sqlWarnings(model));
            yield text(sql);
          }
          case CALCULATOR ->
              text(export.calculator(model, Execution.wholeTable(in, Ports.VALIDATION)));
          case EQUATION ->
              text(
                  chosen.path.strip().toLowerCase(Locale.ROOT).endsWith(".txt")
                      ? export.equation(model)
                      : export.equationPage(model).reportHtml());
        };
    if (chosen.writesFile()) {
      WorkflowFiles.write(chosen.path, chosen.overwrite, content);
    }
    if (chosen.format == SurvivalModelWriterParameters.Format.MODEL) {
      warnings.addAll(ModelExport.fileWarnings(model));
    }
    warnings.addAll(export.warnings(model, new FieldNames(SurvivalModelWriterParameters.class)));
    if (!warnings.isEmpty()) {
      out.setWarningMessage(String.join("\n", warnings));
    }
  }

  private static WorkflowFiles.Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }
}
