/**
 * The one switch from an estimator to its regression.
 *
 * <p>It may use {@code competing} and the layers below that.
 */
package org.survsel.core.estimators;
