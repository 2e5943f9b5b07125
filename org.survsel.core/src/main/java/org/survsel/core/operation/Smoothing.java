package org.survsel.core.operation;

/** The rules that choose how smooth a curve is. */
public enum Smoothing {
  /** The cross-validation score of Du, Ma and Liang (2010), with its trace term times 1.4. */
  CV,
  REML
}
