/**
 * A model as expressions, written as SQL or as a calculator.
 *
 * <p>It may use {@code figures} and the layers below that.
 */
package org.survsel.core.export;
