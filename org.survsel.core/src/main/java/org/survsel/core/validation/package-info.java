/**
 * Repeating a recipe on resamples, and recalibrating a model to other rows.
 *
 * <p>It may use {@code metrics} and the layers below that.
 */
package org.survsel.core.validation;
