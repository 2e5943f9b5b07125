/**
 * Every basis of curves, and the forms that a numeric column offers.
 *
 * <p>It may use {@code resampling} and the layers below that.
 */
package org.survsel.core.splines;
