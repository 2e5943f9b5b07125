package org.survsel.core.effects;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.findings.Subjects;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;

/**
 * The table of the patients.
 *
 * @param groups its columns, with their sizes; the first is that of all
 */
public record BaselineCharacteristics(
    Map<String, Double> groups, List<Characteristic> characteristics) {
  /** {@code subjects} are those that the model used, of the training table. */
  static BaselineCharacteristics of(
      Subjects subjects,
      Table table,
      List<String> columns,
      @Nullable String exposure,
      Workers workers) {
    Sample sample = subjects.sample();
    Formula formula = subjects.formula();
    // Those whom the fit dropped for a missing covariate are described too.
    Subjects all =
        sample.rowsDropped() == 0
            ? subjects
            : Subjects.of(
                Cohort.of(
                        table,
                        formula.with(new OnMissing(OnMissing.Policy.IMPUTE, 2)),
                        Sample.Pieces.JOINED,
                        false,
                        Task.quiet(workers))
                    .sample(),
                formula);
    List<Characteristic.Group> groups = Characteristic.groups(all, exposure);
    Map<String, Double> sizes = new LinkedHashMap<>();
    groups.forEach(
        group ->
            sizes.put(
                group.name(),
                sample.outcome().study().sampled()
                    ? Arrays.stream(group.weight()).filter(w -> w > 0).count()
                    : Vectors.sum(group.weight())));
    List<String> described =
        Stream.concat(columns.stream(), formula.roles().strata().stream())
            .distinct()
            .filter(name -> !name.equals(exposure))
            .toList();
    Subjects labelled =
        new Subjects(all.sample(), formula.withCategorical(formula.roles().strata()), all.rows());
    List<Characteristic> characteristics =
        workers
            .map(described.size(), c -> Characteristic.of(labelled, described.get(c), groups))
            .stream()
            .flatMap(List::stream)
            .toList();
    return new BaselineCharacteristics(sizes, characteristics);
  }
}
