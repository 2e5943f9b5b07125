/**
 * Penalties, the path solver and the tuning rules, for any loss.
 *
 * <p>It may use {@code likelihood} and the layers below that.
 */
package org.survsel.core.penalty;
