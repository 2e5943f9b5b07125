package org.survsel.knime.nodes;

import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNodeFactory;
import org.survsel.core.operation.KlProjection;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.knime.port.ModelPortObject;
import org.survsel.knime.port.ModelPortSpec;
import org.survsel.knime.table.FromKnime;

/** The KL Projection. */
public final class KlProjectionNodeFactory extends DefaultNodeFactory {
  private static final NodeText TEXT =
      new NodeText(
          "KL Projection",
          "projection.png",
          NodeType.Other,
          "Tells which curves of a semiparametric model are needed.",
          """
          <p>Leaves curves and surfaces out of the model, or makes a curve straight, and measures the
          share of the smooth part that is lost. A smaller model that loses less than the threshold is
          <b>feasible</b>, and the smallest of these is recommended. Fit it with the Semiparametric Cox.</p>
          <p>The ratio is a share and no significance test: a weak but real curve beside a strong one
          can fall below the threshold.</p>
          """,
          "Kullback-Leibler, model selection, spline");

  private static final List<TablePort> TABLES =
      List.of(
          new TablePort(
              "projections", "Projections", "A row for each reduced model, smallest first."));

  public KlProjectionNodeFactory() {
    super(
        TEXT.node(
            KlProjectionParameters.class,
            ports ->
                ports
                    .modelIn("From the Semiparametric Cox.")
                    .tableIn("The table that the model was fitted on.")
                    .tablesOut(TABLES),
            (in, out) ->
                TablePort.configureAll(
                    TABLES,
                    in.<KlProjectionParameters>getParameters()
                        .projection(in.getInTableSpec(1))
                        .check(
                            in.<ModelPortSpec>getInPortSpec(0).model(),
                            FromKnime.schema(in.getInTableSpec(1))),
                    in,
                    out),
            (in, out) -> {
              KlProjection projection =
                  in.<KlProjectionParameters>getParameters()
                      .projection(in.getInTable(1).getDataTableSpec());
              SurvivalModel model = in.<ModelPortObject>getInPortObject(0).model();
              Execution.run(
                  in,
                  out,
                  TABLES,
                  schema -> projection.columnsUsed(model),
                  (table, context) -> projection.run(model, table, context));
            }));
  }
}
