package org.survsel.core.model;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;

/**
 * A short name for what a model predicts, which stays the same through every format of its file.
 */
public final class ModelIdentity {
  private ModelIdentity() {}

  public static String of(FittedModel model) {
    StringBuilder text = new StringBuilder(Wording.word(model.provenance().learner()));
    // Single precision, so that the order of a sum makes no other model.
    for (Coefficient each : model.coefficients()) {
      text.append('|')
          .append(each.term().name())
          .append(Float.floatToIntBits((float) each.estimate() + 0f));
    }
    for (Baseline baseline : model.baselines()) {
      text.append('|')
          .append(Float.floatToIntBits((float) Vectors.sum(baseline.logCumulativeHazard())))
          .append(Float.floatToIntBits((float) baseline.endOfFollowUp()));
    }
    CRC32 sum = new CRC32();
    sum.update(text.toString().getBytes(StandardCharsets.UTF_8));
    return Wording.word(model.provenance().learner())
        + "-"
        + HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
