/**
 * All that decides a model but the rows: each estimator with its options and its checks.
 *
 * <p>It may use {@code penalty} and the layers below that.
 */
package org.survsel.core.recipe;
