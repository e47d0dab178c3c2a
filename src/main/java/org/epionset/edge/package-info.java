/** The edges: everything that reads or writes a file, a setting, a record or a stored format. */
package org.epionset.edge;
