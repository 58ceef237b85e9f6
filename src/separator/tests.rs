//! Refinement keeps a separator valid, never makes it worse, and flow finds the true minimum.

use proptest::prelude::*;

use super::domain::{Domain, Separator, Side};
use super::fiduccia::Fiduccia;
use super::flow::Flow;
use super::refined::{SplitWorkspace, refined_separator};
use crate::kernels::Point;
use crate::presets::SeparatorEffort;
use crate::runtime::{Context, Random};
use crate::sparse::Graph;
use crate::sparse::samples::{self, seeded};

fn separates(graph: &Graph, sides: &[Side]) -> bool {
    samples::edges(graph).all(|(from, to)| (sides[from], sides[to]) != (Side::Left, Side::Right))
}

fn assert_consistent(domain: &Domain<'_>, separator: &Separator) {
    assert!(separates(domain.graph, &separator.sides));
    let (recounted, mut members) =
        (Separator::new(domain, separator.sides.clone()), separator.members.clone());
    members.sort_unstable();
    assert_eq!((members, separator.masses), (recounted.members, recounted.masses));
}

/// The vertices below `split` go left, or into the separator if they touch the rest.
fn by_number(domain: &Domain<'_>, split: u32) -> Separator {
    let side = |vertex: u32| match domain.graph.neighbours(vertex as usize) {
        _ if vertex >= split => Side::Right,
        around if around.iter().any(|&other| other >= split) => Side::Separator,
        _ => Side::Left,
    };
    Separator::new(domain, (0..domain.graph.len() as u32).map(side).collect())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn refinement_is_valid_and_never_worse(graph in samples::weighted_graphs(120), width in 0.5f32..6.0) {
        let outside: Vec<u32> = (0..graph.len() as u32).map(|vertex| u32::from(vertex % 5 == 0)).collect();
        let domain = Domain::new(&graph, &outside);
        let mut separator = by_number(&domain, graph.len() as u32 * 3 / 4);
        let before = separator.cost(&domain);
        Fiduccia::default().refine(&domain, &mut separator, 3.0);
        assert_consistent(&domain, &separator);
        let between = separator.cost(&domain);
        Flow::default().refine(&domain, &[], &mut separator, (width, 0));
        assert_consistent(&domain, &separator);
        prop_assert!(separator.cost(&domain) <= between && between <= before);
    }

    /// Two very heavy ends hold the balance, and every other vertex is in the band.
    #[test]
    fn flow_finds_the_lightest_cut(
        middle in samples::weighted_graphs(11),
        [to_left, to_right, on_left] in any::<[u16; 3]>(),
    ) {
        let len = middle.len() as u32;
        let mut edges: Vec<_> = samples::edges(&middle).map(|(from, to)| (from as u32, to as u32)).collect();
        for (end, touched) in [(len, to_left), (len + 1, to_right)] {
            edges.extend((0..len).filter(|vertex| touched >> vertex & 1 == 1).map(|vertex| (vertex, end)));
        }
        let weights = middle.weights.iter().copied().chain([1 << 20; 2]).collect();
        let graph = Graph { weights, ..samples::from_edges(len as usize + 2, &edges) };
        let cut_weight = |cut: u32| {
            let kept: Vec<_> = edges.iter().copied().filter(|(a, b)| (cut >> a | cut >> b) & 1 == 0).collect();
            let labels = samples::from_edges(graph.len(), &kept).components().labels;
            let weights = (0..len).filter(|vertex| cut >> vertex & 1 == 1).map(|vertex| graph.weights[vertex as usize]);
            (labels[len as usize] != labels[len as usize + 1]).then(|| weights.sum::<u32>())
        };
        let lightest = (0..1 << len).filter_map(cut_weight).min().expect("the whole middle is a cut");
        let outside = vec![0; graph.len()];
        let domain = Domain::new(&graph, &outside);
        let side = |vertex| if on_left >> vertex & 1 == 1 { Side::Left } else { Side::Right };
        let mut sides: Vec<_> = (0..len).map(side).chain([Side::Left, Side::Right]).collect();
        for (from, to) in edges.iter().map(|&(from, to)| (from as usize, to as usize)) {
            if sides[from] != sides[to] && sides[to] != Side::Separator {
                sides[from] = Side::Separator;
            }
        }
        let mut separator = Separator::new(&domain, sides.into());
        Flow::default().refine(&domain, &[], &mut separator, (1e4, 0));
        assert_consistent(&domain, &separator);
        prop_assert_eq!(separator.weight().max(1), u64::from(lightest.max(1)));
    }
}

#[test]
fn patches_straighten_a_long_cut_alike_on_any_threads() {
    const LONG: usize = 4000;
    let (graph, outside) = (samples::grid(LONG as u32, 40), vec![0; LONG * 40]);
    let domain = Domain::new(&graph, &outside);
    // A diagonal step is free, so the teeth are steep.
    let border = |x: usize| 17 + 5 * (x / 7 % 2);
    let side = |v: usize| match graph.neighbours(v) {
        _ if v / LONG >= border(v % LONG) => Side::Right,
        around if around.iter().any(|&u| u as usize / LONG >= border(u as usize % LONG)) => {
            Side::Separator
        }
        _ => Side::Left,
    };
    for blur in [0.0, 1.5] {
        let mut random = Random::new(1);
        let place = |v: usize| Point::from_array([(v % LONG) as f32, (v / LONG) as f32, 0.0, 0.0]);
        let points: Vec<Point> = (0..graph.len())
            .map(|v| place(v) + Point::from_array(random.in_cube()) * blur)
            .collect();
        let sides = crate::runtime::par::same_on_any_threads(|| {
            let mut separator = Separator::new(&domain, (0..graph.len()).map(side).collect());
            assert!(separator.members.len() > LONG + LONG / 4);
            for round in 0..2 {
                Flow::default().refine(&domain, &points, &mut separator, (6.0, round));
                assert_consistent(&domain, &separator);
            }
            separator.sides
        });
        assert!(Side::Separator.members(&sides).len() < LONG + LONG / 100);
    }
}

#[test]
fn a_strip_is_cut_straight_across_its_middle() {
    let (graph, outside) = (samples::grid(90, 21), vec![0; 90 * 21]);
    let domain = Domain::new(&graph, &outside);
    // Sheared, so that the principal axis is not the best direction.
    let place =
        |v: usize| Point::from_array([(v % 90 + 2 * (v / 90)) as f32, (v / 90) as f32, 0.0, 0.0]);
    let points: Vec<Point> = (0..graph.len()).map(place).collect();
    for coarse_stakes in [f32::INFINITY, 0.0] {
        let effort = SeparatorEffort {
            candidates: 2,
            patience: 3.0,
            flow_rounds: 2,
            band: 3.0,
            band_share: 0.0,
            flow_stakes: 1.0,
            coarse_stakes,
        };
        let (random, work) = (&mut Random::new(0), &mut SplitWorkspace::default());
        let separator =
            refined_separator(&domain, &points, &effort, random, work, &Context::new(None))
                .unwrap();
        assert_consistent(&domain, &separator);
        assert_eq!(separator.weight(), 21);
        assert!(separator.masses[..2].iter().all(|mass| mass.weight > 800));
    }
}
