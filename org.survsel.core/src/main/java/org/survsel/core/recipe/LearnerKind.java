package org.survsel.core.recipe;

/** The learners that give a model. */
public enum LearnerKind {
  COX,
  PATH,
  SEMIPARAMETRIC,
  FRAILTY,
  ADDITIVE,
  COMPETING,
  PARAMETRIC
}
