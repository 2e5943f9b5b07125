package org.survsel.core.intake;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.survsel.core.cells.Factor;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.FollowUp;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Study;
import org.survsel.core.table.Table;

/** Reads from the id, cluster and weights columns what the rows of an outcome stand for. */
record StudyReader(Table table, Roles roles, Warnings warnings) {
  /** {@code rows} gives each row of the sorted outcome its position in the table. */
  Outcome describe(Outcome outcome, int[] rows) {
    String id = roles.id();
    String cluster = roles.cluster();
    Groups subjects = id == null ? outcome.study().subjects() : subjects(id, outcome, rows);
    Outcome grouped =
        outcome.with(
            outcome.weight(),
            Study.of(
                subjects,
                cluster == null ? subjects : units(cluster, subjects, rows),
                subjects.count() == rows.length ? null : FollowUp.shares(outcome, subjects),
                cluster != null
                    || (id != null && Vectors.max(subjects.counts(outcome.event())) > 1)));
    boolean sampled =
        roles.weights() != null
            && Objects.requireNonNullElseGet(
                    roles.weightKind(), () -> SamplingWeights.kindOf(outcome.weight()))
                == WeightKind.SAMPLING;
    return sampled ? SamplingWeights.scaled(grouped) : grouped;
  }

  /** In the order of their last rows, so that neither their names nor their earlier rows matter. */
  private Groups subjects(String id, Outcome outcome, int[] rows) {
    Factor named = Factor.of(table.column(id), rows);
    // A subject may be at risk in several strata at once, as for several kinds of event.
    double strata = Vectors.max(outcome.stratum()) + 1.0;
    int[] withinStrata =
        IndexSort.denseRanks(
            Vectors.of(outcome.rows(), i -> strata * named.codes()[i] + outcome.stratum()[i]));
    int[] overlapping = new FollowUp(outcome, withinStrata).overlapping();
    if (overlapping.length > 0) {
      List<String> names =
          Arrays.stream(overlapping)
              .mapToObj(i -> named.levels().get(named.codes()[i]))
              .distinct()
              .toList();
      warnings.add(
          "Rows overlap in time for "
              + Wording.count(names.size(), "subject")
              + " of column "
              + Wording.quote(id)
              + ", who then count more than once among those at risk: "
              + Wording.names(names)
              + (roles.start() == null
                  ? ". If a subject's rows follow one another, name the start column."
                  : ". Check their start and stop times."));
    }
    return Groups.of(Vectors.select(Factor.examples(named.codes()), named.codes()));
  }

  private Groups units(String cluster, Groups subjects, int[] rows) {
    Groups clusters = Groups.of(Factor.of(table.column(cluster), rows).codes());
    if (subjects.count() == rows.length) {
      return clusters;
    }
    Groups units = clusters.joinedBy(subjects, rows.length);
    if (units.count() < clusters.count()) {
      warnings.add(
          "Some subjects lie in several clusters of "
              + Wording.quote(cluster)
              + ". Clusters that share a subject count as one in resampling and robust errors,"
              + " which leaves "
              + units.count()
              + " of "
              + clusters.count()
              + ".");
    }
    return units;
  }
}
