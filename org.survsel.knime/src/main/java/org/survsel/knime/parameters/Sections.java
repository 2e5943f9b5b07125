package org.survsel.knime.parameters;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The sections of all dialogs, in order. A dialog shows those that it has options for. */
public interface Sections {
  /** What a selection is for. */
  @Section(title = "Goal")
  interface Purpose {}

  /** What was observed. */
  @Section(title = "Outcome")
  @After(Purpose.class)
  interface Outcome {}

  /** What may explain it. */
  @Section(title = "Covariates")
  @After(Outcome.class)
  interface Covariates {}

  /** The options of one node. */
  @Section(title = "Model")
  @After(Covariates.class)
  interface Model {}

  /** Penalty and tuning. */
  @Section(title = "Selection")
  @After(Model.class)
  interface Selection {}

  /** What the rows stand for. */
  @Section(title = "Study Design")
  @Advanced
  @After(Selection.class)
  interface Design {}

  /** What goes into the output tables. */
  @Section(title = "Output")
  @After(Design.class)
  interface Output {}

  /** Options that few need. */
  @Section(title = "Fitting")
  @Advanced
  @After(Output.class)
  interface Fitting {}
}
