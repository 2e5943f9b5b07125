/**
 * KNIME's tables as the core's, and back.
 *
 * <p>It may use the core's {@code table}.
 */
package org.survsel.knime.table;
