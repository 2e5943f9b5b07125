package org.survsel.core.operation;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Tables;

class SurvivalCurvesTest {
  private static Result run(LearnerOptions options, String by, Table table, double... times) {
    return SurvivalCurves.builder(options)
        .by(by)
        .times(times)
        .build()
        .run(table, RunContext.defaults());
  }

  private static void compare(Reference r, LearnerOptions options) {
    Result result = run(options, r.text("by"), r.table(), r.times());
    r.expected()
        .fieldNames()
        .forEachRemaining(
            name -> {
              Table table =
                  result.tableNames().stream()
                      .map(result::table)
                      .filter(each -> each.schema().names().contains(name))
                      .findFirst()
                      .orElseThrow();
              r.check(name, Expect.SURVIVAL, Tables.numbers(table, name));
            });
  }

  @TestFactory
  Stream<DynamicTest> kaplanMeierEqualsSurvfitAndSurvdiff() throws IOException {
    return Reference.tests("kaplan-meier", r -> compare(r, r.learnerOptions()));
  }

  @TestFactory
  Stream<DynamicTest> aalenJohansenEqualsCumincAndSurvfit() throws IOException {
    return Reference.tests(
        "aalen-johansen",
        r -> compare(r, competing(r.text("eventValue"), r.text("competing")).build()));
  }

  private static LearnerOptions.Builder competing(String event, String other) {
    return LearnerOptions.builder("time", "status")
        .coding(
            OutcomeCoding.builder()
                .eventValues(List.of(event))
                .competingValues(List.of(other))
                .build());
  }

  @Test
  void countsEqualDuplicatedRowsInAnotherOrder() {
    Table table = Examples.table("pbc");
    double[] count = Tables.numbers(table, "count");
    Table copies =
        Tables.rows(
            table,
            IntStream.range(0, 3)
                .flatMap(copy -> IntStream.range(0, count.length).filter(i -> count[i] > copy))
                .toArray());
    Expect.sameTables(
        run(competing("2", "1").build(), "sex", copies),
        run(competing("2", "1").weights("count").build(), "sex", table),
        "n",
        "events");
  }
}
