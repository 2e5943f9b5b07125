/**
 * Additive hazards, with coefficients that may vary with an exposure.
 *
 * <p>It may use {@code empirical} and the layers below that.
 */
package org.survsel.core.additive;
