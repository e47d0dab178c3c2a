/** The list of watches, and a folder for each. */
package org.epionset.engine.watch;
