/**
 * Selecting terms and shapes under any loss, and the intervals that allow for it.
 *
 * <p>It may use {@code inference} and the layers below that.
 */
package org.survsel.core.selection;
