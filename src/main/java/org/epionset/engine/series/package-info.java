/** Reports, and the ledger that turns them into a series' counts. */
package org.epionset.engine.series;
