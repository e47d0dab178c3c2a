/** From the settings file and the flags to checked, typed records. */
package org.epionset.edge.config;
