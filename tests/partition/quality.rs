//! Cuts are near the best, where the best is known.

use vmo::partition::partition;
use vmo::{Model, Objective, Options, Preset};

use crate::samples::*;

#[test]
fn a_long_grid_is_cut_across() {
    let grid = grid(240, 30, Model::RowNet);
    for (preset, parts) in
        BALANCED_PRESETS.into_iter().flat_map(|preset| [(preset, 2), (preset, 5)])
    {
        let volume = partition(&grid, parts, &Options::new(preset)).unwrap().volume();
        let straight = 60 * (parts as u64 - 1);
        assert!(10 * volume <= 12 * straight, "{preset:?}, {parts} parts: {volume}");
    }
}

#[test]
fn planted_clusters_are_found() {
    // Vertex v is in cluster v % 12. One net ties each cluster to the next.
    let (clusters, size) = (12, 200);
    let member = move |cluster: usize, at: usize| cluster + clusters * (at % size);
    let inside = (0..clusters * size).map(|v| {
        let (cluster, at) = (v % clusters, v / clusters);
        [at, at + 1, 7 * at + 3, 31 * at + 11].map(|at| member(cluster, at)).to_vec()
    });
    let wide = |at: usize, next: usize| {
        vec![member(at, 10), member(at, 60), member(next, 110), member(next, 160)]
    };
    // These form a ring of the smallest nets, along which clusters must not grow.
    let narrow = |at: usize, next: usize| vec![at, next];
    for tie in [&wide as &dyn Fn(usize, usize) -> Vec<usize>, &narrow] {
        let ties = (0..clusters).map(|cluster| tie(cluster, (cluster + 1) % clusters));
        let hypergraph = from_nets(clusters * size, inside.clone().chain(ties));
        for parts in [2, 3, 12] {
            let found = partition(&hypergraph, parts, &Options::default()).unwrap();
            assert_eq!(found.volume(), parts as u64);
        }
    }
}

/// The ties are smaller than any other net, which tempts coarsening to merge across the best cut.
#[test]
fn a_cut_of_the_strongest_nets_is_found() {
    let (clusters, size, ties) = (12, 200, 10);
    let member = move |cluster: usize, at: usize| cluster % clusters + clusters * (at % size);
    let inside = (0..clusters * size).map(|v| {
        let (cluster, at) = (v % clusters, v / clusters);
        [at, at + 1, 7 * at + 3, 31 * at + 11].map(|at| member(cluster, at)).to_vec()
    });
    let strong =
        (0..clusters * ties).map(|tie| vec![member(tie, 17 * tie), member(tie + 1, 29 * tie + 5)]);
    let hypergraph = from_nets(clusters * size, inside.chain(strong));
    for (preset, parts) in
        [Preset::Default, Preset::Quality].map(|it| [(it, 2), (it, 3), (it, 12)]).concat()
    {
        let volume = partition(&hypergraph, parts, &Options::new(preset)).unwrap().volume();
        assert!(volume <= (parts * ties) as u64, "{preset:?}, {parts} parts: {volume}");
    }
}

#[test]
fn costly_nets_are_spared() {
    // Cutting along the grid's length is cheapest once the edges along it cost enough.
    let grid = grid(60, 20, Model::Symmetric);
    let cost = |pins: &&[u32]| if pins[1] == pins[0] + 1 { 100 } else { 1 };
    let costs: Vec<u32> = nets_of(&grid).iter().map(cost).collect();
    let grid = grid.with_net_costs(&costs).unwrap();
    assert_eq!(partition(&grid, 2, &Options::default()).unwrap().cut(), 60);
}

#[test]
fn each_objective_wins_by_its_own_measure() {
    let scattered =
        (0..600).map(|net| (1..6).map(|pin| (net * pin * 37 + pin * pin) % 601).collect());
    let hypergraph = from_nets(601, scattered);
    let [by_volume, by_cut] = [Objective::Connectivity, Objective::CutNet]
        .map(|objective| partition(&hypergraph, 8, &options(|o| o.objective = objective)).unwrap());
    assert!(by_volume.volume() < by_cut.volume());
    assert!(by_cut.cut() < by_volume.cut());
}

#[test]
fn kernighan_lin_passes_improve_on_k_means() {
    let grid = grid(60, 60, Model::RowNet);
    let [plain, refined] = [0, 4].map(|passes| {
        let options = options(|o| (o.preset, o.kernighan_lin_passes) = (Preset::Paper, passes));
        partition(&grid, 4, &options).unwrap()
    });
    assert!(plain.volume() <= 400, "{}", plain.volume());
    assert!(refined.volume() < plain.volume());
    assert!(refined.imbalance() <= plain.imbalance().max(0.03));
}
