/**
 * The one pipeline from rows to a model, and what it asks of an estimator.
 *
 * <p>It may use {@code findings} and the layers below that.
 */
package org.survsel.core.fitting;
