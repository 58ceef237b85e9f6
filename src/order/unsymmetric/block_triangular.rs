//! Block triangular form: the strong components of a matched matrix (Tarjan).

use crate::sparse::{Lists, NONE};

/// The strong components of the graph with an arc from `i` to each of `arcs[i]`, each in rising
/// order. Every arc stays within its component or goes to a later one: block upper triangular form.
pub(crate) fn strong_components(arcs: &Lists) -> Lists {
    let n = arcs.len();
    // The lowest place on `open` that a vertex is known to reach; `n` and more once it has left,
    // where the excess is its component.
    let mut lows = vec![NONE; n];
    let mut open: Vec<u32> = Vec::new();
    let mut path: Vec<(u32, u32, std::slice::Iter<'_, u32>)> = Vec::new();
    let mut count = 0;
    for root in (0..n as u32).rev() {
        let mut entering = Some(root).filter(|&root| lows[root as usize] == NONE);
        loop {
            if let Some(vertex) = entering.take() {
                lows[vertex as usize] = open.len() as u32;
                path.push((vertex, open.len() as u32, arcs[vertex as usize].iter()));
                open.push(vertex);
            }
            let Some((vertex, place, targets)) = path.last_mut() else { break };
            let mut low = lows[*vertex as usize];
            entering = targets.copied().find(|&target| {
                low = low.min(lows[target as usize]);
                lows[target as usize] == NONE
            });
            lows[*vertex as usize] = low;
            if entering.is_some() {
                continue;
            }
            if low == *place {
                open.drain(low as usize..).for_each(|done| lows[done as usize] = n as u32 + count);
                count += 1;
            }
            path.pop();
            if let Some(&(parent, ..)) = path.last() {
                lows[parent as usize] = lows[parent as usize].min(low);
            }
        }
    }
    // Components close in reverse topological order.
    lows.iter_mut().for_each(|label| *label = count - 1 - (*label - n as u32));
    Lists::by_label(count as usize, &lows)
}
