/**
 * Wald's tests, robust variances, Rubin's rules and multiplicity.
 *
 * <p>It may use {@code modelfile} and the layers below that.
 */
package org.survsel.core.inference;
