/**
 * A model as expressions, written as SQL, as a calculator or as an equation.
 *
 * <p>It may use {@code figures} and the layers below that.
 */
package org.survsel.core.export;
