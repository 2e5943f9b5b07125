package org.survsel.core.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.survsel.core.formula.ColumnName;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/**
 * Warns of a table that looks as if it needed an id, a cluster, weights or another type of them.
 */
public final class StudyWarnings {
  private final Sample sample;
  private final Roles roles;
  private final List<String> covariates;

  /** Columns that were read only for these checks. */
  private final List<String> inspected;

  private StudyWarnings(Sample sample, Roles roles, List<String> covariates) {
    this.sample = sample;
    this.roles = roles;
    this.covariates = covariates;
    inspected = roles.inspected(covariates, sample.table().schema());
  }

  /** For a fit, or for curves. */
  public static void check(Sample sample, Roles roles, List<String> covariates, Warnings warnings) {
    StudyWarnings study = new StudyWarnings(sample, roles, covariates);
    study.partsOfSubjects().or(study::rowsAreNoSubjects).ifPresent(warnings::grave);
    study.surveyWeights().ifPresent(warnings::add);
  }

  /** For the use of a model, which deals with parts of subjects and with its weights itself. */
  public static void checkRows(
      Sample sample, Roles roles, List<String> covariates, Warnings warnings) {
    StudyWarnings study = new StudyWarnings(sample, roles, covariates);
    if (study.partsOfSubjects().isEmpty()) {
      study.rowsAreNoSubjects().ifPresent(warnings::grave);
    }
  }

  private Optional<Message> partsOfSubjects() {
    if (roles.id() != null) {
      return Optional.empty();
    }
    return Continuation.of(sample, roles, covariates)
        .filter(found -> roles.cluster() == null || found.column() != null)
        .map(Continuation::warning);
  }

  /** A row may be one of several for a subject, or stand for several subjects. */
  private Optional<Message> rowsAreNoSubjects() {
    if (roles.id() != null || clusterRepeatsOutcome()) {
      return Optional.empty();
    }
    List<RepeatedSubjects> repeats =
        RepeatedSubjects.under(roles.possibleIds(covariates, sample.table().schema()), sample);
    Optional<RepeatedSubjects> visits = RepeatedSubjects.withSameOutcome(repeats, sample);
    CopiedRows copies = new CopiedRows(sample, roles);
    if (visits.isPresent()) {
      return Optional.of(visits.get().sameOutcomeWarning(sample, copies.count(describing())));
    }
    boolean apart = repeats.stream().anyMatch(each -> each.tellsRowsApart(sample));
    boolean identified = repeats.stream().anyMatch(each -> each.namesEachRow(sample));
    Optional<Message> counts =
        roles.weights() == null && !identified
            ? new CountColumn(sample, roles, withoutRole()).warning()
            : Optional.empty();
    if (counts.isPresent() || roles.cluster() != null) {
      return counts;
    }
    return RepeatedSubjects.withOtherOutcomes(repeats)
        .map(RepeatedSubjects::otherOutcomesWarning)
        .or(() -> apart ? Optional.empty() : copies.warning(describing()));
  }

  /** The user has then said that such rows belong together. */
  private boolean clusterRepeatsOutcome() {
    String cluster = roles.cluster();
    return cluster != null
        && RepeatedSubjects.withSameOutcome(
                RepeatedSubjects.under(List.of(cluster), sample), sample)
            .isPresent();
  }

  private List<String> withoutRole() {
    Set<String> columns = new LinkedHashSet<>(covariates);
    columns.addAll(inspected);
    roles.columns().forEach(columns::remove);
    return List.copyOf(columns);
  }

  /** The columns in which a copy of a row equals it, and two subjects with one time need not. */
  private List<String> describing() {
    List<String> columns = new ArrayList<>(covariates);
    for (String name : inspected) {
      if (ColumnName.of(name) != ColumnName.ROW_NAMES
          && !TimeLike.is(sample.table().column(name), sample)) {
        columns.add(name);
      }
    }
    return columns;
  }

  private Optional<Message> surveyWeights() {
    String weights = roles.weights();
    double[] weight = sample.outcome().weight();
    if (weights == null
        || roles.weightKind() != null
        || sample.outcome().study().sampled()
        || Arrays.stream(weight).anyMatch(w -> w < CountColumn.SMALL_COUNT)) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
                "The weights in "
                    + Wording.quote(weights)
                    + " are whole numbers, so they are taken for counts of "
                    + Cells.format(Vectors.sum(weight))
                    + " subjects in all.")
            .mendedBy(
                "If they are survey weights, choose the weight type sampling.",
                Setting.WEIGHT_TYPE));
  }
}
