/**
 * Folds, halves and bootstrap samples of whole subjects and clusters.
 *
 * <p>It may use {@code coding} and the layers below that.
 */
package org.survsel.core.resampling;
