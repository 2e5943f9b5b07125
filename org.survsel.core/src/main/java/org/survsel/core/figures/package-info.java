/**
 * The one drawing of each figure, as SVG, for the page and for the saved file.
 *
 * <p>It may use {@code report} and the layers below that.
 */
package org.survsel.core.figures;
