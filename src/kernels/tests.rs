//! Every path of every kernel gives exactly what its scalar reference does.

use bytemuck::{cast_slice, zeroed_vec};
use proptest::collection::vec;
use proptest::prelude::*;
use wide::u8x16;

use super::bit_rows::{BitRows, Care};
use super::charges::{Charges, repel};
use super::points::{Step, advance};
use super::reference::{self, Table};
use super::{Path, Point, clusters, fingerprints, springs, sweep};
use crate::runtime::{Buffer, Random};
use crate::sparse::samples::{self, seeded};

fn points(len: impl Into<prop::collection::SizeRange>) -> impl Strategy<Value = Vec<Point>> {
    vec(prop::array::uniform4(-8.0f32..8.0).prop_map(Point::from_array), len)
}

fn arrays(points: &[Point]) -> &[[f32; 4]] {
    cast_slice(points)
}

fn cloud(len: usize, random: &mut Random) -> Vec<Point> {
    (0..len).map(|_| random.in_cube().into()).collect()
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn repulsion(sources in points(0..40), mut targets in points(0..50), softening in 1e-6f32..1.0) {
        targets.extend(sources.first());
        let charges: Vec<f32> = (0..sources.len()).map(|at| 0.5 + at as f32).collect();
        let field = |&target| reference::repel(arrays(&sources), &charges, softening, target);
        let expected: Vec<_> = arrays(&targets).iter().map(field).collect();
        for path in Path::available() {
            let mut fields = zeroed_vec(targets.len());
            repel(path, Charges { points: &sources, charges: &charges, softening }, &targets, &mut fields);
            prop_assert_eq!(arrays(&fields), &expected[..]);
        }
    }

    /// Rows of up to 700 entries end inside, at and beyond the kernel's batches.
    #[test]
    fn hashes_of_a_pattern(lengths in vec(prop_oneof![0..20u32, 0..700u32], 1..30), repeat: prop::sample::Index) {
        let (mut offsets, mut cols, mut hashes, mut sum) = (vec![3], vec![0; 3], Vec::new(), 0u64);
        for (&length, row) in lengths.iter().zip(7..) {
            let own = (0..length).map(|at| 2 * at + row % 3);
            sum = own.clone().fold(sum, |sum, col| sum.wrapping_add(fingerprints::signed_hash(row, col)));
            let members = own.clone().filter(|&col| col != row).chain([row]);
            hashes.push(members.map(fingerprints::member_hash).fold(0, u32::wrapping_add));
            cols.extend(own);
            offsets.push(cols.len());
        }
        for path in Path::available() {
            let mut found = vec![0; hashes.len()];
            fingerprints::row_hashes(path, 7, &offsets, &cols, &mut found);
            prop_assert_eq!(&found, &hashes);
            prop_assert_eq!(fingerprints::asymmetry(path, 7, &offsets, &cols), Some(sum));
            for at in [3 + repeat.index(cols.len()), 3 + 511, 3 + 512] {
                if at < cols.len() && !offsets.contains(&at) {
                    let mut repeated = cols.clone();
                    repeated[at] = cols[at - 1];
                    prop_assert_eq!(fingerprints::asymmetry(path, 7, &offsets, &repeated), None);
                }
            }
        }
    }

    #[test]
    fn net_centres_and_springs(graph in samples::graphs(40), seed: u64, weighted: bool) {
        let (lists, random) = (&graph.adjacency, &mut Random::new(seed));
        let points = cloud(graph.len(), random);
        let costs: Vec<f32> = lists.items.iter().filter(|_| weighted).map(|_| 0.1 + random.fraction() as f32).collect();
        let mean = |v| reference::mean(&lists[v], costs.get(lists.span(v)).unwrap_or(&[]), arrays(&points));
        let expected: Vec<_> = (0..graph.len()).map(mean).collect();
        for path in Path::available() {
            let mut means = zeroed_vec(graph.len());
            springs::means(path, &lists.offsets, &lists.items, &costs, &points, &mut means);
            prop_assert_eq!(arrays(&means), &expected[..]);
        }
    }

    #[test]
    fn position_update(len in 0..50usize, seed: u64, limit in 0.01f32..3.0) {
        let random = &mut Random::new(seed);
        let [anchors, pushes, moves, points] = [(); 4].map(|()| cloud(len, random));
        let step = Step { beta: 1.7, rate: 0.6, momentum: 0.7, limit };
        for path in Path::available() {
            let (mut new_moves, mut new_points) = (moves.clone(), points.clone());
            advance(path, step, &anchors, &pushes, &mut new_moves, &mut new_points);
            for at in 0..len {
                let [anchor, push, last, point] = [&anchors, &pushes, &moves, &points].map(|all| all[at].to_array());
                let found = (new_moves[at].to_array(), new_points[at].to_array());
                prop_assert_eq!(found, reference::advance(step, anchor, push, last, point));
            }
        }
    }

    #[test]
    fn kmeans_distances_and_sums(mut centres in points(1..9), points in points(0..70)) {
        centres.push(centres[0]);
        let expected: (Vec<u32>, Vec<f32>) = arrays(&points).iter().map(|&point| reference::nearest(arrays(&centres), point)).unzip();
        let mut expected_sums = vec![([0.0; 4], 0); centres.len()];
        reference::accumulate(arrays(&points), &expected.0, &mut expected_sums);
        for path in Path::available() {
            let mut found = (zeroed_vec(points.len()), zeroed_vec(points.len()));
            clusters::nearest(path, &centres, &points, &mut found.0, &mut found.1);
            prop_assert_eq!(&found, &expected);
            let mut sums = vec![(Point::ZERO, 0); centres.len()];
            clusters::accumulate(path, &points, &found.0, &mut sums);
            let sums: Vec<_> = sums.into_iter().map(|(sum, count)| (sum.to_array(), count)).collect();
            prop_assert_eq!(&sums, &expected_sums);
        }
    }

    #[test]
    fn sweep_of_planes(graph in samples::graphs(300), seed: u64) {
        let (lists, random) = (&graph.adjacency, &mut Random::new(seed));
        let points = cloud(graph.len(), random);
        let axes = [[(); 16]; 4].map(|axis| axis.map(|()| 7.0 * random.in_cube()[0]));
        let frame = sweep::Frame { origin: random.in_cube().into(), axes };
        let expected: Vec<_> = arrays(&points).iter().map(|&point| reference::project(&frame, point)).collect();
        let all: Vec<u32> = (0..graph.len() as u32).collect();
        let sizes = reference::count_separators(&lists.offsets, &lists.items, &expected);
        for path in Path::available() {
            let (mut slabs, mut reach): (Vec<u8x16>, Vec<_>) = (zeroed_vec(graph.len()), zeroed_vec(graph.len()));
            sweep::project(path, &frame, &points, &mut slabs);
            prop_assert_eq!(cast_slice::<_, [u8; 16]>(&slabs), &expected[..]);
            prop_assert_eq!(sweep::count_separators(path, (&lists.offsets, &lists.items), &slabs, &all, &mut reach), sizes);
            let before = expected.iter().filter(|slabs| slabs[3] <= 9).count();
            prop_assert_eq!(sweep::count_before(path, &slabs)[9][3] as usize, before);
            let (mut some, odd): (Vec<u8x16>, Vec<u32>) = (zeroed_vec(graph.len()), all.iter().copied().filter(|vertex| vertex % 2 == 1).collect());
            sweep::project_some(path, &frame, (&odd, 0), &points, &mut some);
            prop_assert!((0..graph.len()).all(|at| some[at] == [u8x16::ZERO, slabs[at]][at % 2]));
        }
    }

    #[test]
    fn bit_rows_take_a_vertex_without_fill_while_there_is_one(graph in samples::graphs(40), halo in 0..4usize, width in 0..3usize) {
        // Unused bits make the rows as wide as each of the three compiled sizes.
        let (inner, bits) = (graph.len().saturating_sub(halo), [graph.len(), 300, 600][width]);
        for care in [Care::Bound, Care::Exact] {
            let order_on = |path| {
                let (mut rows, mut order) = (BitRows::default(), Buffer::new());
                rows.reset(bits);
                samples::edges(&graph).for_each(|(from, to)| rows.set(from, to));
                rows.eliminate(path, care, inner, &mut order);
                order
            };
            let mut orders: Vec<_> = Path::available().into_iter().map(order_on).collect();
            orders.dedup();
            prop_assert_eq!(orders.len(), 1);
            let mut left: Vec<usize> = (0..inner).collect();
            let mut table = Table(samples::table(&graph));
            for &vertex in &orders[0] {
                let vertex = usize::from(vertex);
                if care == Care::Exact && left.iter().any(|&other| table.fill(other) == 0) {
                    prop_assert_eq!(table.fill(vertex), 0);
                }
                left.remove(left.binary_search(&vertex).expect("each inner vertex goes once"));
                table.eliminate(vertex);
            }
            prop_assert!(left.is_empty());
        }
    }
}
