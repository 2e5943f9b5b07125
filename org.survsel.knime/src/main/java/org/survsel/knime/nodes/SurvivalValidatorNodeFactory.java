package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalValidator;
import org.survsel.knime.port.ModelPortObject;
import org.survsel.knime.port.ModelPortSpec;
import org.survsel.knime.table.FromKnime;

/** The Survival Validator. */
public final class SurvivalValidatorNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "Survival Validator",
          "validator.png",
          NodeType.Other,
          "Tells how well a model will predict new patients.",
          """
          <p>On its own patients any model looks too good, and more so after a selection. This node repeats
          everything that made the model, imputation, selection and tuning included, on parts of the
          training table, and scores each fit on the patients that it has not seen.</p>
          <p>The report has what a reviewer asks for, and ends with a paragraph for the methods section.
          A model from SurvSel 0.1 must be fitted again first.</p>
          """,
          "cross-validation, bootstrap, optimism, internal validation, TRIPOD, decision curve");

  private static final List<TablePort> TABLES =
      List.of(
          new TablePort(
              "validation", "Validation", "Each score, apparent and validated, with limits."),
          TablePort.CALIBRATION,
          TablePort.netBenefit(TablePort.Kind.PLAIN),
          new TablePort(
              "predictions",
              "Predictions",
              "Each row's risk by the models that had not seen it.",
              TablePort.Kind.PER_ROW),
          new TablePort("stability", "Stability", "How often each term was selected."),
          TablePort.COMPARISON,
          new TablePort(
              "pooled",
              "Pooled",
              "With sites: the mean of each score, how much the sites differ, and the interval for"
                  + " a new site.",
              TablePort.Kind.OPTIONAL));

  public SurvivalValidatorNodeFactory() {
    super(
        TEXT.node(
            SurvivalValidatorParameters.class,
            ports ->
                ports
                    .modelIn("From any SurvSel learner.")
                    .otherModelIn(
                        "A model whose recipe is repeated on the same folds, for a comparison.")
                    .tableIn("The table that the model was fitted on.")
                    .tablesOut(TABLES),
            (in, out) ->
                TablePort.configureAll(
                    TABLES,
                    in.<SurvivalValidatorParameters>getParameters()
                        .validator(doubt -> {})
                        .expectComparison(Ports.input(Ports.OTHER).isPresent())
                        .build()
                        .check(
                            in.<ModelPortSpec>getInPortSpec(0).model(),
                            FromKnime.schema(in.getInTableSpec(in.getInPortSpecs().length - 1))),
                    in,
                    out),
            (in, out) -> {
              List<String> doubts = new ArrayList<>();
              SurvivalValidator validator =
                  in.<SurvivalValidatorParameters>getParameters()
                      .validator(doubts::add)
                      .compare(
                          Ports.input(Ports.OTHER).isPresent()
                              ? in.<ModelPortObject>getInPortObject(1).model()
                              : null)
                      .build();
              SurvivalModel model = in.<ModelPortObject>getInPortObject(0).model();
              Execution.run(
                  in,
                  out,
                  TABLES,
                  schema ->
                      Execution.both(
                          validator.columnsUsed(model, schema),
                          validator.columnsInspected(model, schema)),
                  (table, context) -> validator.run(model, table, context).withWarnings(doubts));
            }));
  }
}
