/**
 * The tables of a paper: characteristics, crude ratios, adjusted risks and subgroups.
 *
 * <p>It may use {@code curves} and the layers below that.
 */
package org.survsel.core.effects;
