package org.survsel.core.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.survsel.core.model.FittedModel;
import org.survsel.core.modelfile.ModelFormat;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Table;

/** Runs operations with their defaults. */
public final class Run {
  private Run() {}

  public static Result of(Learner learner, Table table) {
    return learner.run(table, RunContext.defaults());
  }

  public static Result cox(LearnerOptions.Builder options, Table table) {
    return of(CoxLearner.builder(options.build()).build(), table);
  }

  public static PenalizedPath.Builder path(LearnerOptions.Builder options) {
    return PenalizedPath.builder(options.build());
  }

  public static Result of(PenalizedPath.Builder path, Table table) {
    return of(path.build(), table);
  }

  public static Result predict(SurvivalPredictor.Builder predictor, Result fit, Table table) {
    return predictor.build().run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  public static Table predictions(Result fit, Table table, double... times) {
    return predict(SurvivalPredictor.builder().times(times), fit, table).table("predictions");
  }

  public static Result score(SurvivalScorer.Builder scorer, Result fit, Table table) {
    return scorer.build().run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  /** The model as the core's own packages see it. */
  public static FittedModel fitted(Result fit) {
    try {
      return ModelFormat.readModel(new ByteArrayInputStream(saved(fit.model().orElseThrow())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Result effects(SurvivalEffects.Builder effects, Result fit, Table table) {
    return effects.build().run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  public static byte[] saved(SurvivalModel model) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      model.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
