package org.survsel.core.operation;

/** How a concave penalty is solved. It has local minima, and each way may find another. */
public enum Algorithm {
  /** Each lambda from the solution before, starting with the empty model. */
  PATH,
  /** Each lambda from the unpenalized fit, as Fan and Li (2002) do. */
  FROM_FULL,
  /** One weighted lasso at the unpenalized fit, by LARS, as Du, Ma and Liang (2010) do. */
  ONE_STEP
}
