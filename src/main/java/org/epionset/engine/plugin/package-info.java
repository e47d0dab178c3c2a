/** What a watch must give and what it is given. WatchType is the place to start. */
package org.epionset.engine.plugin;
