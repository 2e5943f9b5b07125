package org.survsel.core.recipe;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.survsel.core.formula.Formula;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/**
 * How a model's effects are stated, so that whoever repeats them says the same.
 *
 * @param inference where the intervals come from that allow for a selection
 * @param steps by column, the rise from its median that its ratio is for, in place of its
 *     interquartile range
 */
public record Reporting(InferenceRule inference, Map<String, Double> steps) {
  public static final Reporting USUAL = new Reporting(InferenceRule.AUTO, Map.of());

  public Reporting {

    steps = Collections.unmodifiableMap(new TreeMap<>(steps));
    steps.forEach(
        (column, step) ->
            Require.that(
                step > 0 && Double.isFinite(step),
                Wording.column(column, "needs a positive step.")
                    .mendedBy("Give one.", Setting.PER)));
  }

  /** With these steps in place of its own for the same columns. */
  public Reporting with(Map<String, Double> others) {
    Map<String, Double> all = new HashMap<>(steps);
    all.putAll(others);
    return new Reporting(inference, all);
  }

  /** Every column with a step must be one that has an effect. */
  public void check(Formula formula, Schema schema) {
    for (String name : steps.keySet()) {
      schema.indexOf(name);
      Require.that(
          formula.covariateNames(schema).contains(name) || formula.roles().smooth().contains(name),
          Wording.column(name, "has a step but is not a covariate.")
              .mendedBy("Add it to the covariates."));
    }
  }
}
