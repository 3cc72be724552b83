/** Tests for an adapter. Extend {@link dev.barkport.testkit.FormatContract}. */
package dev.barkport.testkit;
