/**
 * One answer for each column of a model: its contrasts, their intervals and one test. Plain data.
 *
 * <p>It may use {@code imputation} and the layers below that.
 */
package org.survsel.core.findings;
