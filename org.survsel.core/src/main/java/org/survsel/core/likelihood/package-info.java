/**
 * Risk sets and their sums: partial likelihoods, residuals and nonparametric curves.
 *
 * <p>It may use {@code lifetime} and the layers below that.
 */
package org.survsel.core.likelihood;
