/** An example adapter, for a made-up format that holds sampled data and nothing else. */
@NullMarked
package org.example.sig;

import org.jspecify.annotations.NullMarked;
