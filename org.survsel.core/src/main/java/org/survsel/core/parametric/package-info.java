/**
 * Regression with a formula for the baseline, also for interval-censored times.
 *
 * <p>It may use {@code frailty} and the layers below that.
 */
package org.survsel.core.parametric;
