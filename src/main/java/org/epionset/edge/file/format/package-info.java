/** Opens a file of any supported type, and gives its rows as text. */
package org.epionset.edge.file.format;
