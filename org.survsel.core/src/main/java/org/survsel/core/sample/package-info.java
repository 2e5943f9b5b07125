/**
 * The rows that are used: their outcomes, subjects, clusters and strata.
 *
 * <p>It may use {@code cells} and the layers below that.
 */
package org.survsel.core.sample;
