/**
 * Discrimination, calibration and net benefit of predictions, and their comparison.
 *
 * <p>It may use {@code estimators} and the layers below that.
 */
package org.survsel.core.metrics;
