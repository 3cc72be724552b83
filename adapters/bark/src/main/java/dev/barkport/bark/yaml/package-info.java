/**
 * Metadata files as YAML. They are read as PyYAML reads them, which follows YAML 1.1, and written so that they mean the
 * same in YAML 1.2.
 */
package dev.barkport.bark.yaml;
