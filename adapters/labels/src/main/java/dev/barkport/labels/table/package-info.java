/** Labels as rows of delimited text, as in Audacity's files, Raven's selection tables and CSV (RFC 4180). */
package dev.barkport.labels.table;
