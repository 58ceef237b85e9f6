//! A small file of each format.

pub const MARKET: &str = "\
%%MatrixMarket matrix coordinate real general
% three by four
3 4 5
1 1 1.5
3 1 -2.5e-3
2 2 4
1 4 -0.25
3 4 1E2
";

pub const ARRAY: &str = "\
%%MatrixMarket matrix array real general
3 4
1.5\n0\n-2.5e-3\n0\n4\n0\n0\n0\n0\n-0.25\n0\n1e2
";

/// Its values touch, and it has a right-hand side and a solution.
pub const BOEING: &str = "\
three by four                                                           SAMPLE
             6             1             1             2             2
RRA                        3             4             5             0
(16I5)          (40I2)          (1P,3D10.3)         (3F5.1)
F X                        1             0
    1    3    4    4    6
 1 3 2 1 3
 1.500D+00-2.500D-03 4.000D+00
-2.500D-01 1.000D+02
  1.0  2.0  3.0
  9.0  9.0  9.0
";

pub const VALUES: [[f64; 4]; 3] =
    [[1.5, 0.0, 0.0, -0.25], [0.0, 4.0, 0.0, 0.0], [-2.5e-3, 0.0, 0.0, 100.0]];

/// Two elements on the variables (1, 2) and (3, 2).
pub const ELEMENTS: &str = "\
two springs                                                             SPRINGS
             3             1             1             1
rse                        3             2             4             6
(16I5)          (16I5)          (6F6.1)
    1    3    5
    1    2    3    2
   1.0  -1.0   1.0   2.0  -2.0   2.0
";

/// Vertices 3 and 6 have no neighbours.
pub const GRAPH: &str = "% a triangle with a tail\n6 4\n2 4\n1 4\n\n1 2 5\n4\n\n";

pub const WEIGHTED_GRAPH: &str = "3 2 111 2\n7 1 2 2 5\n8 3 4 1 5 3 6\n9 5 6 2 6\n";

pub const HYPERGRAPH: &str = "% three nets\n3 4 11\n2 1 2\n3 2 3 4\n5 4 1\n6\n7\n8\n9\n";

pub const EDGES: &str = "# from to weight\n0 1 0.5\n1 2 -2\n3 0 1e3\n";

/// Two rows and four columns, with a time on each edge.
pub const KONECT: &str = "% bip posweighted\n% 3 2 4\n1 1 2 1700\n2 2 3 1800\n2 3 4 1900\n";

pub const NETWORKX: &str = "\
0 1 {}
1 2 {'weight': 5}
2 0 {'note': 'a, b: {c}', 'weight': np.float64(7.0), 'ends': (1, 2)}
";

pub const PACE: &str = "c a path\np tw 3 2\n1 2\nc between\n2 3\n";

pub const ARCS: &str = "p sp 3 3\na 1 2 5\na 2 3 6\na 3 2 7\n";

pub const STEINER: &str = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 6\nEND\n\nSECTION Terminals\nT 1\nEND\n\nEOF\n";

/// A path with labels, and with weights on its vertices and its edges.
pub const SCOTCH: &str = "0\n3 4\n0 111\n30 9 1 6 20\n10 7 1 5 20\n20 8 2 5 10 6 30\n";

pub const ALL: [(&str, &str); 14] = [
    ("a.mtx", MARKET),
    ("array.mtx", ARRAY),
    ("a.rra", BOEING),
    ("a.rse", ELEMENTS),
    ("a.graph", GRAPH),
    ("weighted.graph", WEIGHTED_GRAPH),
    ("a.hgr", HYPERGRAPH),
    ("a.edges", EDGES),
    ("out.a", KONECT),
    ("a.edgelist", NETWORKX),
    ("pace.gr", PACE),
    ("roads.gr", ARCS),
    ("a.stp", STEINER),
    ("a.grf", SCOTCH),
];

/// Two right-hand sides of three rows, as Rutherford-Boeing supplementary data.
pub const DENSE_SIDES: &str = "\
two loads                                                               SAMPLE
rhsrd CASE 1 a r             3             2             6
(4F4.1)
 0.0 0.0 4.0-5.0
 0.0 0.0
";

pub const SPARSE_SIDES: &str = "\
two loads                                                               SAMPLE
rhsrs          r             3             2             2
(16I5)          (16I5)          (4F4.1)
    1    2    3
    3    1
 4.0-5.0
";

/// A root of three rows, with a leaf on either side of its own.
pub const TREE: &str = "\
# vmo tree version 1
block parent leaf rows_start rows_end cols_start cols_end own_rows_start own_rows_end \
own_cols_start own_cols_end
0 -1 0 0 3 0 3 1 2 1 2
1 0 1 0 1 0 1 0 1 0 1
2 0 1 2 3 2 3 2 3 2 3
";
