/** What stands behind the context that an adapter is given: notices, scratch files, the account of files. Not exported. */
package dev.barkport.internal.context;
