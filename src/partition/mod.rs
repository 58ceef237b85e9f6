//! Partitions of hypergraphs into any number of parts.
