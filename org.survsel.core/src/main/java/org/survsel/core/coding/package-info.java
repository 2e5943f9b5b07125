/**
 * The way from a sample to a design of standardized columns.
 *
 * <p>It may use {@code intake} and the layers below that.
 */
package org.survsel.core.coding;
