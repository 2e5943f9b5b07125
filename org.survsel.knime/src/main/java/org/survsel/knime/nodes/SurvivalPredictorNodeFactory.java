package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultModel;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.Outputs;
import org.survsel.core.operation.PredictionStream;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;
import org.survsel.knime.port.ModelPortObject;
import org.survsel.knime.port.ModelPortSpec;
import org.survsel.knime.table.FromKnime;
import org.survsel.knime.table.RowProgress;
import org.survsel.knime.table.ToKnime;

/** The Survival Predictor. It holds one row at a time, and does not copy the input's columns. */
public final class SurvivalPredictorNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Survival Predictor",
          "predictor.png",
          NodeType.Predictor,
          "Predicts each patient's survival from a model.",
          """
          <p>Adds to each row its <b>linear_predictor</b> (higher means more risk), its
          <b>median_time</b> (when survival falls to one half) and its chance of being free of the event
          at the times that you give. Columns are matched to the model by name.</p>
          <p>A cell stays missing where the model cannot know: for a missing value or an unseen level,
          for a time past the follow-up, and for a median that is never reached.</p>
          """,
          "prognosis, risk score, restricted mean, survfit");

  public SurvivalPredictorNodeFactory() {
    super(
        TEXT.node(
            SurvivalPredictorParameters.class,
            ports ->
                ports
                    .modelIn("From any SurvSel learner.")
                    .tableIn("The rows to predict. They need no outcome.")
                    .tablesOut(
                        List.of(
                            new TablePort(
                                SurvivalPredictor.PREDICTIONS,
                                "Predictions",
                                "The input with the predictions appended."),
                            new TablePort(
                                SurvivalPredictor.CURVES,
                                "Curves",
                                "Each row's survival curve in long form, if asked for."))),
            SurvivalPredictorNodeFactory::configure,
            SurvivalPredictorNodeFactory::execute));
  }

  private static void configure(DefaultModel.ConfigureInput in, DefaultModel.ConfigureOutput out) {
    SurvivalPredictorParameters parameters = in.getParameters();
    ModelPortSpec model = in.getInPortSpec(0);
    DataTableSpec input = in.getInTableSpec(1);
    Outputs outputs =
        parameters.predictor(doubt -> {}).check(model.model(), FromKnime.schema(input));
    out.setOutSpec(
        0,
        new DataTableSpec(
            input,
            ToKnime.spec(
                appended(outputs.schema(SurvivalPredictor.PREDICTIONS).orElseThrow(), input))));
    out.setOutSpec(1, curveSpec(outputs.schema(SurvivalPredictor.CURVES).orElseThrow().fields()));
  }

  private static DataTableSpec curveSpec(List<Field> fields) {
    return ToKnime.spec(
        Stream.concat(fields.stream(), Stream.of(new Field("row_id", ColumnType.TEXT))).toList());
  }

  private static List<Field> appended(Schema predictions, DataTableSpec input) {
    return predictions.fields().subList(input.getNumColumns(), predictions.fields().size());
  }

  private static void execute(DefaultModel.ExecuteInput in, DefaultModel.ExecuteOutput out)
      throws CanceledExecutionException {
    SurvivalPredictorParameters parameters = in.getParameters();
    ModelPortObject model = in.getInPortObject(0);
    BufferedDataTable input = in.getInTable(1);
    DataTableSpec spec = input.getDataTableSpec();
    ExecutionContext context = in.getExecutionContext();
    List<String> doubts = new ArrayList<>();
    PredictionStream stream =
        parameters.predictor(doubts::add).open(model.model(), FromKnime.schema(spec));
    List<Field> appended = appended(stream.predictionSchema(), spec);
    List<Field> curveFields = stream.curveSchema().fields();
    BufferedDataContainer predictions = context.createDataContainer(ToKnime.spec(appended));
    BufferedDataContainer curves = context.createDataContainer(curveSpec(curveFields));
    Function<DataRow, Row> cells = FromKnime.rows(spec);
    long points = 0;
    try (CloseableRowIterator rows = input.iterator()) {
      for (long i = 0; rows.hasNext(); i++) {
        RowProgress.report(context, i, input.size(), "Predicting");
        DataRow row = rows.next();
        PredictionStream.Prediction prediction = stream.predict(cells.apply(row));
        predictions.addRowToTable(ToKnime.row(row.getKey(), appended, prediction.appended()));
        for (double[] point : prediction.curve()) {
          DataRow numbers = ToKnime.row(RowKey.createRowKey(points++), curveFields, point);
          curves.addRowToTable(
              new DefaultRow(
                  numbers.getKey(),
                  Stream.concat(
                          numbers.stream(), Stream.of(new StringCell(row.getKey().getString())))
                      .toList()));
        }
      }
    }
    predictions.close();
    curves.close();
    out.setOutData(
        0,
        context.createJoinedTable(
            input, predictions.getTable(), context.createSilentSubProgress(0)));
    out.setOutData(1, curves.getTable());
    ReportView.keep(stream.finish().withWarnings(doubts), in, out);
  }
}
