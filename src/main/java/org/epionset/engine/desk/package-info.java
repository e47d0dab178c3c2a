/**
 * The signal desk: how urgent each open signal is, which signals make one row, what reviewers have
 * said of them, and how many false alarms to expect. Nothing here changes an event.
 */
package org.epionset.engine.desk;
