//! Reading and writing matrices, graphs, permutations, layouts and trees.
