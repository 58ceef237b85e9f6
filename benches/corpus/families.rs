//! The generated matrices of the benchmark sets. Each family is measured at several sizes, each with
//! a seed of its own, because the fill of one matrix swings with both.

use std::collections::HashMap;

use vmo::Matrix;

use super::generators::*;

type Pattern = Matrix<'static>;
type Make = fn(usize, &mut Stream) -> Pattern;

pub struct Family {
    pub name: &'static str,
    pub sets: &'static str,
    /// About how many rows its largest and its smallest member have.
    rows: [usize; 2],
    make: Make,
}

impl Family {
    /// One of `count` members, whose sizes fall in equal ratios, with `scale` times its usual rows.
    pub fn member(&self, index: usize, count: usize, scale: f64) -> Pattern {
        let [most, least] = self.rows.map(|rows| rows as f64);
        let rows = scale * most * (least / most).powf(index as f64 / (count.max(2) - 1) as f64);
        (self.make)((rows.round() as usize).max(200), &mut Stream(1 + index as u64))
    }
}

pub fn families() -> Vec<Family> {
    let near = |name, sets, rows: usize, make: Make| Family {
        name,
        sets,
        rows: [rows * 11 / 10, rows * 9 / 10],
        make,
    };
    let mut families = vec![
        near("2D grid", "large", 1_000_000, square),
        near("3D grid", "large", 500_000, cube),
        near("bricks, 3 unknowns", "large", 330_000, |n, _| bricks(side(n / 3, 3))),
        near("2D Delaunay mesh", "large", 1_000_000, |n, random| mesh(n, 2, random)),
        near("3D Delaunay mesh", "large", 300_000, |n, random| mesh(n, 3, random)),
        near("shell, 3 unknowns", "large", 500_000, |n, _| with_unknowns(&torus(n / 3), 3)),
        near("seven-point solid", "solids", 125_000, cube),
        near("solid of bricks", "solids", 80_000, |n, _| bricks(side(n / 3, 3))),
        near("linear tetrahedra", "solids unstructured", 80_000, |n, random| mesh(n, 3, random)),
        near("quadratic tetrahedra, 3 unknowns", "solids unstructured", 120_000, |n, random| {
            with_unknowns(&elements(n / 24, 3, &[1, 2], random), 3)
        }),
    ];
    let kind = |(name, make)| Family { name, sets: "kinds", rows: [32_000, 500], make };
    families.extend(KINDS.iter().copied().map(kind));
    families
}

/// Small models of what else gets factorised. None is tuned for, and more are welcome.
const KINDS: &[(&str, Make)] = &[
    ("band", |n, _| from_cliques(n, (0..n - 24).step_by(4).map(|at| at..at + 25))),
    ("thin plate", |n, _| grid(&[4, side(n / 4, 2), side(n / 4, 2)])),
    ("long bar", |n, _| grid(&[6, 6, n / 36])),
    ("4D grid", |n, _| grid(&[side(n / 2, 4); 4])),
    ("torus", |n, _| torus(n)),
    ("cubic splines", splines),
    ("quadratic triangles", |n, random| elements(n / 4, 2, &[1, 2], random)),
    ("edge elements", |n, random| elements(n / 7, 3, &[2], random)),
    ("face elements", |n, random| elements(n / 13, 3, &[3], random)),
    ("discontinuous triangles", |n, random| with_unknowns(&elements(n / 12, 2, &[2], random), 4)),
    ("point cloud", |n, _| cloud(side(n, 3))),
    ("saddle point", saddle_point),
    ("grid with dense rows", |n, random| with_hubs(&square(n, random), 8, n / 4, random)),
    ("solid with constraints", |n, random| with_hubs(&cube(n, random), n / 100, 3, random)),
    ("solid with a tail", solid_with_tail),
    ("many pieces", pieces),
    ("optimal control", optimal_control),
    ("two-stage programme", two_stage),
    ("transport", transport),
    ("normal equations", normal_equations),
    ("factor model", |n, random| with_hubs(&grid(&[n]), n.isqrt() / 2, n / 10, random)),
    ("bundle adjustment", bundle_adjustment),
    ("pose graph", pose_graph),
    ("circuit", circuit),
    ("power network", power_network),
    ("small world", small_world),
    ("preferential attachment", preferential_attachment),
    ("web sites", |n, _| sites(n)),
];

/// The side of a cube of about `len` points.
fn side(len: usize, dimensions: u32) -> usize {
    (len as f64).powf(1.0 / f64::from(dimensions)).round() as usize
}

fn square(n: usize, _: &mut Stream) -> Pattern {
    grid(&[side(n, 2); 2])
}

fn cube(n: usize, _: &mut Stream) -> Pattern {
    grid(&[side(n, 3); 3])
}

fn mesh(n: usize, dimensions: usize, random: &mut Stream) -> Pattern {
    shuffled(&from_cliques(n, simplices(n, dimensions, random)))
}

/// Finite elements on a Delaunay mesh, with an unknown on each face that has one of `face_sizes`
/// corners: 1 for vertices, 2 for edges, 3 for triangles.
fn elements(points: usize, dimensions: usize, face_sizes: &[u32], random: &mut Stream) -> Pattern {
    let (mut numbers, mut cliques) = (HashMap::new(), Vec::new());
    for mut corners in simplices(points, dimensions, random) {
        corners.sort_unstable();
        let faces = (0..1u32 << corners.len()).filter(|it| face_sizes.contains(&it.count_ones()));
        let number = |face: u32| {
            let chosen = corners.iter().enumerate().filter(|(k, _)| face >> k & 1 == 1);
            let next = numbers.len();
            *numbers.entry(chosen.map(|(_, &corner)| corner).collect::<Vec<_>>()).or_insert(next)
        };
        cliques.push(faces.map(number).collect::<Vec<_>>());
    }
    from_cliques(numbers.len(), cliques)
}

/// A closed surface of quadrilaterals, three times as long as it is round.
fn torus(n: usize) -> Pattern {
    let round = side(n / 3, 2);
    let len = 3 * round * round;
    let next = |node: usize| node - node % round + (node + 1) % round;
    let cell = |at: usize| [at, next(at), (at + round) % len, next((at + round) % len)];
    from_cliques(len, (0..len).map(cell))
}

/// Each cell of a square joins the 4 by 4 splines that cover it.
fn splines(n: usize, _: &mut Stream) -> Pattern {
    let side = side(n, 2);
    let cells = (0..side * (side - 3)).filter(|at| at % side < side - 3);
    from_cliques(side * side, cells.map(|at| (0..16).map(move |k| at + k / 4 * side + k % 4)))
}

fn edges_of(matrix: &Matrix<'_>) -> Vec<[usize; 2]> {
    let row = |row| matrix.row(row).iter().map(move |&col| [row, col as usize]);
    (0..matrix.rows()).flat_map(row).filter(|[row, col]| col < row).collect()
}

/// With `hubs` more rows, each joined to `length` of the others at random.
fn with_hubs(matrix: &Matrix<'_>, hubs: usize, length: usize, random: &mut Stream) -> Pattern {
    let (n, mut edges) = (matrix.rows(), edges_of(matrix));
    edges.extend((0..hubs * length).map(|k| [n + k / length, random.below(n)]));
    from_cliques(n + hubs, edges)
}

/// [A B'; B 0], for two velocities and a pressure on each point of a grid.
fn saddle_point(n: usize, random: &mut Stream) -> Pattern {
    let plane = square(n / 3, random);
    let (len, edges) = (plane.rows(), edges_of(&plane));
    let couple = |&[a, b]: &[usize; 2]| {
        let axis = if a == b + 1 { 0 } else { len };
        [[a, b], [len + a, len + b], [2 * len + a, axis + b], [2 * len + b, axis + a]]
    };
    from_cliques(3 * len, edges.iter().flat_map(couple))
}

/// A cube of a third of the rows, from which a sparse network hangs.
fn solid_with_tail(n: usize, random: &mut Stream) -> Pattern {
    let solid = cube(n / 3, random);
    let (start, mut edges) = (solid.rows(), edges_of(&solid));
    let tail = edges_of(&power_network(n - start, random));
    edges.extend(tail.into_iter().map(|edge| edge.map(|end| start + end)));
    edges.extend((0..10).map(|k| [k, start + k]));
    from_cliques(n, edges)
}

/// Meshes of many sizes that do not touch.
fn pieces(n: usize, random: &mut Stream) -> Pattern {
    let (mut len, mut edges) = (0, Vec::new());
    while len < n {
        let points = 10 + (random.fraction().powi(4) * n as f64 / 5.0) as usize;
        let piece = edges_of(&mesh(points, 2 + random.below(2), random));
        edges.extend(piece.into_iter().map(|edge| edge.map(|end| len + end)));
        len += points;
    }
    from_cliques(len, edges)
}

/// A KKT system. At each step, 12 equations tie 12 states and 6 controls to the next states.
fn optimal_control(n: usize, random: &mut Stream) -> Pattern {
    let (steps, mut edges) = (n / 30, Vec::new());
    for (start, state) in (0..12 * steps).map(|k| (k / 12 * 30, k % 12)) {
        let equation = start + 18 + state;
        edges.push([equation, start + 30 + state]);
        edges.extend((0..6).map(|_| [equation, start + random.below(18)]));
    }
    from_cliques(30 * steps + 12, edges)
}

/// A KKT system of scenarios, each of 60 variables and 40 constraints, that share a first stage.
fn two_stage(n: usize, random: &mut Stream) -> Pattern {
    let (scenarios, shared, mut edges) = (n / 100, n.isqrt(), Vec::new());
    for (start, k) in (0..40 * scenarios).map(|k| (shared + k / 40 * 100, k % 40)) {
        edges.extend((0..4).map(|_| [start + 60 + k, start + random.below(60)]));
        edges.extend((k < 15).then(|| [start + 60 + k, random.below(shared)]));
    }
    from_cliques(shared + 100 * scenarios, edges)
}

/// A KKT system with a flow from each source to each sink.
fn transport(n: usize, _: &mut Stream) -> Pattern {
    let (sources, sinks) = (side(n / 4, 2), 4 * side(n / 4, 2));
    let flows = sources * sinks;
    let ends = |flow: usize| [[flow, flow / sinks + flows], [flow, flow % sinks + flows + sources]];
    from_cliques(flows + sources + sinks, (0..flows).flat_map(ends))
}

/// A A' for a linear programme whose columns are mostly short and local.
fn normal_equations(n: usize, random: &mut Stream) -> Pattern {
    let column = |col: usize| {
        let (length, reach) = if col.is_multiple_of(1000) { (20, n) } else { (3, 60) };
        (0..length).map(|_| (col / 2 + random.below(reach)) % n).collect::<Vec<_>>()
    };
    from_cliques(n, (0..2 * n).map(column))
}

/// Cameras along a path, and points that a few cameras in a row see.
fn bundle_adjustment(n: usize, random: &mut Stream) -> Pattern {
    let (nodes, mut edges) = (n / 3, Vec::new());
    let cameras = 4 + nodes / 40;
    for point in cameras..nodes {
        let (first, track) =
            (random.below(cameras), 2 + (20.0 * random.fraction().powi(4)) as usize);
        edges.extend((first..cameras.min(first + track)).map(|camera| [camera, point]));
    }
    with_unknowns(&from_cliques(nodes, edges), 3)
}

/// A random walk on a street plan, with an edge wherever it returns to a crossing.
fn pose_graph(n: usize, random: &mut Stream) -> Pattern {
    let (poses, width) = (n / 3, side(n / 6, 2));
    let (mut visits, mut edges, mut place) = (HashMap::new(), Vec::new(), [0; 2]);
    for pose in 1..poses {
        let axis = random.below(2);
        place[axis] = (place[axis] + [1, width - 1][random.below(2)]) % width;
        edges.push([pose, pose - 1]);
        edges.extend(visits.insert(place, pose).map(|earlier| [pose, earlier]));
    }
    with_unknowns(&from_cliques(poses, edges), 3)
}

/// Devices of three terminals, whose wires are of every length but mostly short, and supply rails.
fn circuit(n: usize, random: &mut Stream) -> Pattern {
    let device = |node: usize| {
        let reach =
            8 << (random.below(1 << 12).leading_zeros() - (usize::BITS - 12)).saturating_sub(1);
        [node, (node + 1 + random.below(4)) % n, (node + random.below(reach)) % n]
    };
    with_hubs(&from_cliques(n, (0..n).map(device)), 3, n / 8, random)
}

/// Nearly a tree: a plane mesh that has kept two fifths of its edges.
fn power_network(n: usize, random: &mut Stream) -> Pattern {
    let edges = edges_of(&mesh(n, 2, random));
    from_cliques(n, edges.into_iter().filter(|_| random.fraction() < 0.4))
}

/// A ring with a few chords, after Watts and Strogatz.
fn small_world(n: usize, random: &mut Stream) -> Pattern {
    let edge = |k: usize| {
        [k / 3, if random.fraction() < 0.02 { random.below(n) } else { (k / 3 + 1 + k % 3) % n }]
    };
    from_cliques(n, (0..3 * n).map(edge))
}

/// Each vertex joins two earlier ones, chosen by their degrees, after Barabási and Albert.
fn preferential_attachment(n: usize, random: &mut Stream) -> Pattern {
    let mut edges = vec![[0, 1]];
    for k in 4..2 * n {
        edges.push([k / 2, edges[random.below(edges.len())][random.below(2)]]);
    }
    from_cliques(n, edges)
}
