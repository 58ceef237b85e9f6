//! Delaunay triangulations in two and three dimensions, by the method of Bowyer and Watson.
//!
//! No point lies within a simplex's circumsphere. To insert a point, the simplices whose spheres
//! hold it are removed, and each face of the cavity is joined to it. Points that follow each other
//! should lie near each other; the time is then about linear. The arithmetic is not exact, so they
//! must be in general position, as random ones are.

pub type Point = [f64; 3];

const NONE: usize = usize::MAX;

/// A triangle leaves its last corner as `NONE`.
#[derive(Clone, Copy)]
struct Simplex {
    corners: [usize; 4],
    /// The neighbour opposite each corner.
    across: [usize; 4],
    /// The centre of the circumsphere, from the first corner.
    centre: Point,
    is_alive: bool,
}

fn minus(a: Point, b: Point) -> Point {
    [0, 1, 2].map(|k| a[k] - b[k])
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Point, b: Point) -> Point {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

impl Simplex {
    fn new(corners: [usize; 4], points: &[Point]) -> Self {
        // The centre c solves 2 e.c = e.e for each edge e from the first corner, by Cramer's rule.
        let edge = |k: usize| points.get(corners[k]).map(|&end| minus(end, points[corners[0]]));
        let edges = [1, 2, 3].map(|k| edge(k).unwrap_or([0.0, 0.0, 1.0]));
        let lengths = [1, 2, 3].map(|k| edge(k).map_or(0.0, |edge| dot(edge, edge)));
        let normals = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| cross(edges[i], edges[j]));
        let scale = 0.5 / dot(edges[0], normals[0]);
        let centre = [0, 1, 2].map(|axis| scale * dot(lengths, normals.map(|it| it[axis])));
        Self { corners, across: [NONE; 4], centre, is_alive: true }
    }

    /// Negative within the circumsphere. It is least for the simplex that holds the point.
    fn power(&self, point: usize, points: &[Point]) -> f64 {
        let offset = minus(points[point], points[self.corners[0]]);
        dot(offset, offset) - 2.0 * dot(offset, self.centre)
    }
}

/// The corners of each simplex, for points in the unit square or cube. A few flat simplices on the
/// convex hull are missing.
pub fn triangulate(points: &[Point], dimensions: usize) -> Vec<Vec<usize>> {
    let (len, mut points, mut corners) = (points.len(), points.to_vec(), [NONE; 4]);
    // The first simplex is far larger than the cube.
    for (k, corner) in corners.iter_mut().enumerate().take(dimensions + 1) {
        *corner = points.len();
        let along = |axis: usize| if axis == k { 90.0 } else { -10.0 };
        points.push([0, 1, 2].map(|axis| if axis < dimensions { along(axis) } else { 0.0 }));
    }
    let (mut mesh, mut latest) = (vec![Simplex::new(corners, &points)], 0);
    let (mut cavity, mut unused, mut open_faces) = (Vec::new(), Vec::new(), Vec::new());
    for point in 0..len {
        let power = |simplex: &Simplex| simplex.power(point, &points);
        while power(&mesh[latest]) >= 0.0 {
            let near = mesh[latest].across.into_iter().filter(|&it| it != NONE);
            let nearest = near.min_by(|&a, &b| power(&mesh[a]).total_cmp(&power(&mesh[b])));
            latest = nearest
                .filter(|&it| power(&mesh[it]) < power(&mesh[latest]))
                .expect("the points are in general position");
        }
        mesh[latest].is_alive = false;
        cavity.push(latest);
        let mut visited = 0;
        while let Some(&old) = cavity.get(visited) {
            visited += 1;
            for k in 0..=dimensions {
                let (outer, mut corners) = (mesh[old].across[k], mesh[old].corners);
                if outer != NONE && (!mesh[outer].is_alive || power(&mesh[outer]) < 0.0) {
                    cavity.extend(std::mem::take(&mut mesh[outer].is_alive).then_some(outer));
                    continue;
                }
                corners[k] = point;
                latest = unused.pop().unwrap_or(mesh.len());
                mesh.resize(mesh.len().max(latest + 1), mesh[old]);
                mesh[latest] = Simplex::new(corners, &points);
                mesh[latest].across[k] = outer;
                let back = mesh.get_mut(outer).into_iter().flat_map(|it| &mut it.across);
                back.filter(|it| **it == old).for_each(|it| *it = latest);
                // Each other face is shared with one more new simplex.
                for j in (0..=dimensions).filter(|&j| j != k) {
                    let mut face = corners;
                    face[j] = NONE;
                    face.sort_unstable();
                    match open_faces.iter().position(|&(open, _, _)| open == face) {
                        None => open_faces.push((face, latest, j)),
                        Some(at) => {
                            let (_, other, i) = open_faces.swap_remove(at);
                            (mesh[latest].across[j], mesh[other].across[i]) = (other, latest);
                        }
                    }
                }
            }
        }
        assert!(open_faces.is_empty(), "the cavity is not closed");
        unused.append(&mut cavity);
    }
    let alive = mesh.iter().filter(|it| it.is_alive).map(|it| &it.corners[..=dimensions]);
    alive.filter(|corners| corners.iter().all(|&it| it < len)).map(<[_]>::to_vec).collect()
}
