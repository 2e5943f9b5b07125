package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Variable;
import org.survsel.core.report.SmoothReport;
import org.survsel.core.semiparametric.Projections;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Measures how much of a semiparametric model's smooth part a smaller one would lose. Takes the
 * model's training table, and returns the table projections. Immutable.
 */
public final class KlProjection {
  private static final String PROJECTIONS = "projections";
  private static final String NOT_SMOOTH =
      "The KL Projection needs a model from the Semiparametric Cox.";
  private static final Layout<Projections.Entry> LAYOUT =
      new Layout<Projections.Entry>()
          .text("kept", Projections.Entry::kept)
          .text("dropped", Projections.Entry::dropped)
          .number("ratio", Projections.Entry::ratio)
          .flag("feasible", Projections.Entry::feasible)
          .flag("recommended", Projections.Entry::recommended)
          .number("check", Projections.Entry::check);

  private final @Nullable List<String> keep;
  private final double threshold;

  private KlProjection(@Nullable List<String> keep, double threshold) {
    this.keep = keep;
    this.threshold = threshold;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(ModelSpec model, Schema schema) {
    Checks.require(!model.inputs().roles().smooth().isEmpty(), NOT_SMOOTH);
    model.inputs().requireColumns(schema);
    model.inputs().roles().check(schema);
    return new Outputs(null, Map.of(PROJECTIONS, LAYOUT.schema()));
  }

  /** The columns that a run reads: all that the fit did, since they decide which rows were used. */
  public List<String> columnsUsed(SurvivalModel model) {
    return Stream.concat(
            model.fitted().roles().columns().stream(),
            model.fitted().variables().stream().map(Variable::column))
        .distinct()
        .toList();
  }

  public Result run(SurvivalModel model, Table table, RunContext context) {
    Checks.require(model.fitted().smooth() != null, NOT_SMOOTH);
    check(model.spec(), table.schema());
    Projections projections =
        context.run(
            (workers, progress) ->
                Projections.of(model.fitted(), table, keep, threshold, workers, progress));
    List<String> warnings = new ArrayList<>(model.cautions());
    if (projections.entries().stream().anyMatch(entry -> !(Math.abs(entry.check() - 1) < 1e-4))) {
      warnings.add("A projection has not converged: its check differs from 1.");
    }
    return new Result(
        null,
        Map.of(PROJECTIONS, LAYOUT.table(projections.entries())),
        SmoothReport.of(projections, warnings));
  }

  /** Collects the options of the KL Projection. */
  public static final class Builder {
    private @Nullable List<String> keep;
    private double threshold = 0.05;

    private Builder() {}

    /**
     * One reduced model, by terms such as age, linear(age) and age:dose. By default all are tried.
     */
    public Builder keep(List<String> terms) {
      keep = List.copyOf(terms);
      return this;
    }

    /** The ratio below which a reduced model is feasible; 0.05 by default. */
    public Builder threshold(double ratio) {
      Checks.require(ratio > 0 && ratio < 1, "The threshold must lie between 0 and 1.");
      threshold = ratio;
      return this;
    }

    public KlProjection build() {
      return new KlProjection(keep, threshold);
    }
  }
}
