/**
 * Linear algebra, optimizers, distributions and threads. It knows nothing of survival.
 *
 * <p>It uses no other package of the core.
 */
package org.survsel.core.numeric;
