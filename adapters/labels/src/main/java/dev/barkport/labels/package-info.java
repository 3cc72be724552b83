/** The five label formats, each with its reader and writer. A label file is one entry of event datasets, timed in seconds. */
package dev.barkport.labels;
