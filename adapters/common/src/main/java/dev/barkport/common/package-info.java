/** What the bundled adapters share. It is exported to them alone, and is no public API. */
package dev.barkport.common;
