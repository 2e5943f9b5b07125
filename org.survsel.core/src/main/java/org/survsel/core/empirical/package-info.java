/**
 * Empirical-likelihood intervals for the partially linear Cox model.
 *
 * <p>It may use {@code parametric} and the layers below that.
 */
package org.survsel.core.empirical;
