/**
 * Simulations and benchmarks, which are run by hand and never shipped.
 *
 * <p>It may use all of the core and of the command line.
 */
package org.survsel.validation;
