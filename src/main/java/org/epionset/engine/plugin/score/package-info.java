/** A watch's score in hindsight, in the form that a backtest prints and draws. */
package org.epionset.engine.plugin.score;
