/**
 * Runs a feed's past through the engine: a backtest on final counts, or a replay of its releases.
 */
package org.epionset.engine.evaluate;
