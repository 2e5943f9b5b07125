package org.survsel.core.cox;

import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;

/**
 * Cox's loss with further parameters profiled out, which leaves its rows and its floor as they are.
 */
public interface ProfiledCoxLoss extends Loss {
  CoxLoss cox();

  @Override
  default Outcome outcome() {
    return cox().outcome();
  }

  @Override
  default double size() {
    return cox().size();
  }

  @Override
  default double events() {
    return cox().events();
  }

  @Override
  default double floor() {
    return cox().floor();
  }
}
