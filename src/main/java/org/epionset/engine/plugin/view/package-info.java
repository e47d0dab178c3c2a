/** The one view of a series that all pages are drawn from, whatever the watch. */
package org.epionset.engine.plugin.view;
