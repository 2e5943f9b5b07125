/**
 * Cox's regression with smoothing splines, and its Kullback-Leibler projection.
 *
 * <p>It may use {@code cox} and the layers below that.
 */
package org.survsel.core.semiparametric;
