//! The edges of a grid. The library's unit tests include this file too, so it uses nothing of vmo.

/// Each edge as (later, earlier), one axis after another. The first axis runs fastest.
pub fn grid_edges(sides: &[usize]) -> Vec<(usize, usize)> {
    let (len, mut stride, mut edges) = (sides.iter().product(), 1, Vec::new());
    for &side in sides {
        let later = (0..len).filter(|point: &usize| !(point / stride).is_multiple_of(side));
        edges.extend(later.map(|point| (point, point - stride)));
        stride *= side;
    }
    edges
}
