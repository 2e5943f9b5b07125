/**
 * Cox's regression, with and without a penalty, and its diagnostics.
 *
 * <p>It may use {@code fitting} and the layers below that.
 */
package org.survsel.core.cox;
