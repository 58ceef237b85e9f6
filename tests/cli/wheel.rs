//! The definition of the bundled matrix. With `VMO_REGENERATE` set, the test writes `data/` anew.

use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;

/// A point (i, j) of the triangular lattice lies at (i + j / 2, j sqrt(3) / 2).
type Point = (i32, i32);

const STEPS: [Point; 6] = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];

fn points() -> Vec<Point> {
    let within = |(i, j): Point, radius: i32| i * i + i * j + j * j <= radius * radius;
    let is_in_hole = |(i, j): Point| {
        within((i, j), 7) || STEPS.iter().any(|(di, dj)| within((i - 24 * di, j - 24 * dj), 5))
    };
    let lattice = (-80..=80).flat_map(|j| (-80..=80).map(move |i| (i, j)));
    let mut points: Vec<_> = lattice.filter(|&p| within(p, 40) && !is_in_hole(p)).collect();
    points.sort_by_key(|&(i, j)| 3 - (i | j | 8).trailing_zeros());
    points
}

fn matrix(points: &[Point]) -> String {
    let numbers: HashMap<Point, usize> = points.iter().copied().zip(1..).collect();
    let mut entries = String::new();
    for (&(i, j), col) in points.iter().zip(1..) {
        let neighbours = STEPS.iter().filter_map(|(di, dj)| numbers.get(&(i + di, j + dj)));
        let mut rows: Vec<usize> = neighbours.copied().collect();
        rows.sort_unstable();
        writeln!(entries, "{col} {col} {}", rows.len() + 1).unwrap();
        rows.iter()
            .filter(|&&row| row > col)
            .for_each(|row| writeln!(entries, "{row} {col} -1").unwrap());
    }
    let (n, count) = (points.len(), entries.lines().count());
    format!(
        "%%MatrixMarket matrix coordinate integer symmetric\n\
         % The identity plus the graph Laplacian of a triangulated disc with seven holes.\n\
         {n} {n} {count}\n{entries}"
    )
}

fn coordinates(points: &[Point]) -> String {
    let xs = points.iter().map(|&(i, j)| format!("{}\n", f64::from(i) + f64::from(j) / 2.0));
    let ys = points.iter().map(|&(_, j)| format!("{:.3}\n", f64::from(j) * 0.75f64.sqrt()));
    let header = "%%MatrixMarket matrix array real general\n% The points of wheel.mtx.";
    format!("{header}\n{} 2\n{}", points.len(), xs.chain(ys).collect::<String>())
}

#[test]
fn the_bundled_files_follow_their_definition() {
    let points = points();
    for (name, text) in [("wheel.mtx", matrix(&points)), ("wheel_coord.mtx", coordinates(&points))]
    {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(name);
        if std::env::var_os("VMO_REGENERATE").is_some() {
            fs::write(&path, &text).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == text, "data/{name} has changed");
    }
}
