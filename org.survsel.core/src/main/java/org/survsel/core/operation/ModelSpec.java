package org.survsel.core.operation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.modelfile.ModelFormat;

/** What a model asks of a table. A learner knows it before it has run. */
public final class ModelSpec {
  private final ModelInputs inputs;

  ModelSpec(ModelInputs inputs) {
    this.inputs = inputs;
  }

  /** Leaves the stream open. */
  public static ModelSpec read(InputStream in) throws IOException {
    return new ModelSpec(ModelFormat.readInputs(in));
  }

  /** Leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    ModelFormat.write(inputs, out);
  }

  /** The columns that prediction reads. After a selection these are the selected ones only. */
  public List<String> columns() {
    return inputs.columns();
  }

  /** The columns that prediction reads if the table has them: a frailty model's cluster. */
  public List<String> optionalColumns() {
    return Stream.ofNullable(inputs.roles().cluster()).toList();
  }

  ModelInputs inputs() {
    return inputs;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelSpec spec && inputs.equals(spec.inputs);
  }

  @Override
  public int hashCode() {
    return inputs.hashCode();
  }
}
