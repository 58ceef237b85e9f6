//! Layouts of hypergraphs.
