/** Delivers alarms to webhooks and to Alertmanager. */
package org.epionset.program.notify;
