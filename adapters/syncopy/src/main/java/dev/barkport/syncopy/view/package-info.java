/**
 * Objects as the datasets and entries of the model, without any hint. This follows "Reading" in {@code
 * docs/reference/spy.md}.
 */
package dev.barkport.syncopy.view;
