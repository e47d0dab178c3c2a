/** What consumers are told: events, the signals that they belong to, and what needs attention. */
package org.epionset.engine.signal;
