package org.survsel.core.modelfile;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.formula.Dating;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.message.Wording;
import org.survsel.core.table.ColumnType;

/** Roles, variables and terms, to and from their records in a file. */
final class ColumnMapping {
  private ColumnMapping() {}

  static Format.Roles stored(Roles roles) {
    return new Format.Roles(
        roles.time(),
        roles.event(),
        stored(roles.recording()),
        roles.start(),
        roles.strata(),
        roles.weights(),
        Fields.ifPresent(roles.weightKind(), Wording::word),
        roles.offset(),
        roles.id(),
        roles.cluster(),
        roles.smooth());
  }

  private static Format.Recording stored(Recording recording) {
    return new Format.Recording(
        recording.eventValues(),
        recording.censoredValues(),
        recording.competingValues(),
        recording.censorTime(),
        Fields.ifPresent(
            recording.dating(),
            dating ->
                new Format.Dates(
                    dating.origin(),
                    dating.studyEnd(),
                    Wording.word(dating.unit()),
                    Fields.ifPresent(dating.order(), Wording::word))),
        Fields.each(
            recording.missingCodes().codes(),
            code -> new Format.MissingCode(code.column(), code.value())),
        Fields.ifPresent(recording.empty(), Wording::word),
        Fields.ifPresent(recording.unit(), Wording::word),
        recording.upperTime(),
        Fields.each(
            recording.labels().entries(),
            each -> new Format.Label(each.column(), each.level(), each.label(), each.unit())));
  }

  private static Recording restored(Format.Recording recording) {
    return new Recording(
        recording.eventValues(),
        recording.censoredValues(),
        recording.competingValues(),
        recording.censorTime(),
        Fields.ifPresent(
            recording.dates(),
            dates ->
                new Dating(
                    dates.origin(),
                    dates.studyEnd(),
                    Fields.constant(Dating.Unit.class, dates.unit()),
                    Fields.ifPresent(
                        dates.order(), word -> Fields.constant(Dating.Order.class, word)))),
        new MissingCodes(
            Fields.each(
                recording.missingCodes(),
                code -> new MissingCodes.Code(code.column(), code.value()))),
        Fields.ifPresent(
            recording.emptyEvent(), word -> Fields.constant(Recording.Empty.class, word)),
        Fields.ifPresent(recording.timeUnit(), word -> Fields.constant(Dating.Unit.class, word)),
        recording.timeUpper(),
        new Labels(
            Fields.each(
                recording.labels(),
                each -> new Labels.Entry(each.column(), each.level(), each.label(), each.unit()))));
  }

  static Format.Variable stored(Variable variable) {
    return new Format.Variable(variable.column(), variable.type().name(), variable.levels());
  }

  static Format.Term stored(Term term) {
    return new Format.Term(
        Fields.each(
            term.parts(),
            part ->
                new Format.Part(
                    part.column(),
                    part.level(),
                    Fields.ifPresent(part.shape(), ColumnMapping::stored))),
        Fields.ifPresent(term.period(), each -> new Format.Period(each.from(), each.to())));
  }

  private static Format.Shape stored(Shape shape) {
    return new Format.Shape(
        Fields.ifPresent(shape.log(), log -> new Format.Log(log.shift(), log.floor())),
        shape.order(),
        shape.knots().stream().mapToDouble(Double::doubleValue).toArray(),
        shape.weights().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static Term.Part restored(Format.Part part, List<String> logged) {
    boolean floored = !logged.contains(part.column());
    return new Term.Part(
        part.column(),
        part.level(),
        Fields.ifPresent(part.shape(), shape -> restored(shape, floored)));
  }

  private static Shape restored(Format.Shape shape, boolean floored) {
    return new Shape(
        Fields.ifPresent(shape.log(), log -> new Shape.Log(log.shift(), log.floor(), floored)),
        shape.order(),
        Arrays.stream(shape.knots()).boxed().toList(),
        Arrays.stream(shape.weights()).boxed().toList());
  }

  static Roles restored(Format.Roles roles) {
    return new Roles(
        roles.time(),
        roles.event(),
        restored(roles.recording()),
        roles.start(),
        roles.strata(),
        roles.weights(),
        Fields.ifPresent(roles.weightType(), word -> Fields.constant(WeightKind.class, word)),
        roles.offset(),
        roles.id(),
        roles.cluster(),
        roles.smooth());
  }

  static Variable restored(Format.Variable variable) {
    return new Variable(
        variable.column(), Fields.constant(ColumnType.class, variable.type()), variable.levels());
  }

  /**
   * A file gives every logarithm a floor. Its recipe tells which have none: those of the {@code
   * logged} columns, which the user asked for.
   */
  static Term restored(Format.Term term, List<String> logged) {
    return new Term(
        Fields.each(term.parts(), part -> restored(part, logged)),
        Fields.ifPresent(term.period(), each -> new Term.Period(each.from(), each.to())));
  }
}
