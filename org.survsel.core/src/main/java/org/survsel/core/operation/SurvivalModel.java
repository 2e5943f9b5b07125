package org.survsel.core.operation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.survsel.core.design.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.ModelFormat;

/** A fitted model from any learner. Immutable, and safe to share between threads. */
public final class SurvivalModel {
  private final FittedModel fitted;

  SurvivalModel(FittedModel fitted) {
    this.fitted = fitted;
  }

  /** Leaves the stream open. A file that is no intact model gives an {@link InputException}. */
  public static SurvivalModel read(InputStream in) throws IOException {
    return new SurvivalModel(ModelFormat.readModel(in));
  }

  /** Writes JSON in UTF-8, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    ModelFormat.write(fitted, out);
  }

  public ModelSpec spec() {
    return new ModelSpec(fitted.inputs());
  }

  /** One line about the model. */
  public String summary() {
    return "Survival model with "
        + Wording.count(fitted.selected().size(), "term")
        + ", from "
        + Wording.count(fitted.statistics().n(), "row")
        + " and "
        + Wording.count(fitted.statistics().events(), "event");
  }

  FittedModel fitted() {
    return fitted;
  }

  /** What whoever uses the model must be told, though they may never have seen its fit. */
  List<String> cautions() {
    return fitted.statistics().converged()
        ? List.of()
        : List.of("The model's fit had not converged: some of its estimates may be infinite.");
  }
}
