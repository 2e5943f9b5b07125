/**
 * The pages: sentences, tables and charts, from results that others have computed.
 *
 * <p>It may use {@code effects} and the layers below that.
 */
package org.survsel.core.report;
