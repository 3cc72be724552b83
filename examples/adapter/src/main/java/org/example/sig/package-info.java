/** An example adapter, for a made-up format that holds samples and events, and keeps their metadata in hints. */
@NullMarked
package org.example.sig;

import org.jspecify.annotations.NullMarked;
