/** Makes names unique. It is exported to the bundled adapters alone, and is no public API. */
package dev.barkport.internal.names;
