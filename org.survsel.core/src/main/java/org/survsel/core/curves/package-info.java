/**
 * Kaplan-Meier, Aalen-Johansen and Turnbull curves by group, with their tests.
 *
 * <p>It may use {@code validation} and the layers below that.
 */
package org.survsel.core.curves;
