/**
 * The groups of settings that several dialogs share. Their field names are settings keys.
 *
 * <p>It may use {@code knime.table} and what the core exports.
 */
package org.survsel.knime.parameters;
