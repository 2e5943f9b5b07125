/**
 * Multiple imputation by chained equations, and a model's imputer for new rows.
 *
 * <p>It may use {@code selection} and the layers below that.
 */
package org.survsel.core.imputation;
