/**
 * Cox's regression with a shared gamma frailty.
 *
 * <p>It may use {@code semiparametric} and the layers below that.
 */
package org.survsel.core.frailty;
