//! Hypergraphs.
