//! k-means++.

use vmo::{Layout, Options, Preset, kmeans};

use crate::samples::*;

fn sizes(labels: &[u32], clusters: usize) -> Vec<usize> {
    let mut sizes = vec![0; clusters];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    sizes
}

#[test]
fn distant_clouds_are_found_at_any_thread_count() {
    let mut below = random(1);
    let place =
        |at: u32| [at % 5 * 10_000 + below(100), at % 5 % 2 * 10_000 + below(100)].map(f64::from);
    let layout =
        Layout::from_coordinates(2, &(0..50_000).flat_map(place).collect::<Vec<_>>()).unwrap();
    let cluster =
        |threads| kmeans(&layout, 5, &options(Preset::Default, |o| o.threads = threads)).unwrap();
    let (found, labels) = (cluster(1), cluster(3).labels().to_vec());
    assert_eq!(found, cluster(3));
    assert_eq!(sizes(&labels, 5), [10_000; 5]);
    assert!((5..labels.len()).all(|at| labels[at] == labels[at % 5]));
}

#[test]
fn each_point_has_its_nearest_centre_and_no_cluster_is_empty() {
    for (seed, clusters) in (0..40).zip([1, 2, 17, 64].into_iter().cycle()) {
        let mut below = random(seed);
        let layout =
            Layout::from_coordinates(3, &(0..300).map(|_| f64::from(below(9))).collect::<Vec<_>>())
                .unwrap();
        let found =
            kmeans(&layout, clusters, &options(Preset::Default, |options| options.seed = seed))
                .unwrap();
        assert!(!sizes(found.labels(), clusters).contains(&0));
        for (point, &label) in layout.coordinates().iter().zip(found.labels()) {
            let distance =
                |centre: &[f32; 4]| (0..4).map(|k| (point[k] - centre[k]).powi(2)).sum::<f32>();
            let own = distance(&found.centres()[label as usize]);
            assert!(found.centres().iter().all(|centre| distance(centre) >= own - 1e-6));
        }
    }
}

#[test]
fn coincident_points_share_a_cluster() {
    let layout = Layout::from_coordinates(1, &[4.0, 4.0, 9.0, 4.0, 9.0]).unwrap();
    let found = kmeans(&layout, 7, &Options::default()).unwrap();
    let mut sizes = sizes(found.labels(), 7);
    sizes.sort_unstable();
    assert_eq!((sizes, found.centres().len()), (vec![0, 0, 0, 0, 0, 2, 3], 7));
    let nothing = Layout::from_coordinates(1, &[]).unwrap();
    assert!(kmeans(&nothing, 2, &Options::default()).unwrap().labels().is_empty());
    assert!(kmeans(&layout, 0, &Options::default()).is_err());
}
