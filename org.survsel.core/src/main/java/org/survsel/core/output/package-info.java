/**
 * The layouts of the output tables.
 *
 * <p>It may use {@code export} and the layers below that.
 */
package org.survsel.core.output;
