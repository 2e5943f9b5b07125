/**
 * The formulas of the parametric distributions of a time to an event.
 *
 * <p>It may use {@code splines} and the layers below that.
 */
package org.survsel.core.lifetime;
