/**
 * Exported: columns, rows, schemas, and the messages that refuse or warn of an input.
 *
 * <p>It may use {@code numeric} and the layers below that.
 */
package org.survsel.core.table;
