/**
 * Views, spools and digests of arrays and tables of any size. They follow no specification, and know nothing of data objects.
 */
package dev.barkport.syncopy.array;
