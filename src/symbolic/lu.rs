//! The exact size of L and U under diagonal pivots.
//!
//! Column j of the factors is what its entries reach through earlier columns (Gilbert and Peierls, SISSC
//! 9, 1988). Symmetric pruning (Eisenstat and Liu, SIMAX 13, 1992) drops from those searches all that a
//! pair l_kj, u_jk makes redundant, so the time is about that of the result's size.

use crate::error::{Result, check_length};
use crate::options::Options;
use crate::runtime::{Buffer, Context, buffer};
use crate::sparse::{Digraph, Lists, Matrix, NONE, Permutation, gather};

/// Items of lines read between two looks at the context.
pub(crate) const STEPS_PER_CHECK: usize = 1 << 18;

/// Counts the entries of L and U, with the diagonal once, that the pattern of
/// [`matrix.permuted(rows, cols)`](Matrix::permuted) gives when every pivot is on the diagonal.
///
/// The count is exact but for cancellation. It takes time and memory up to the order of its result.
///
/// ```
/// use vmo::{Matrix, Options, Permutation, count_lu_entries};
///
/// // The first pivot of this arrow fills the two empty places.
/// let arrow = Matrix::from_csr(3, 3, &[0, 3, 5, 7], &[0, 1, 2, 0, 1, 0, 2])?;
/// let given = Permutation::identity(3)?;
/// assert_eq!(count_lu_entries(&arrow, &given, &given, &Options::default())?, 9);
/// # Ok::<(), vmo::Error>(())
/// ```
///
/// # Errors
/// If the matrix is not square, the sizes disagree, or the call is cancelled.
pub fn count_lu_entries(
    matrix: &Matrix<'_>,
    rows: &Permutation,
    cols: &Permutation,
    options: &Options,
) -> Result<u64> {
    matrix.check_permuted("an LU count", rows, cols)?;
    options.run(matrix.work(), |context| {
        let graph = Digraph::matched(matrix, &gather(rows.new_to_old(), cols.old_to_new()));
        let entries = lu_entries(&graph, rows, u64::MAX, usize::MAX, context)?;
        Ok(entries.expect("a count without limits is finished") + rows.len() as u64)
    })
}

impl Matrix<'_> {
    /// Refuses a matrix that is not square, or permutations of another size.
    pub(crate) fn check_permuted(
        &self,
        purpose: &str,
        rows: &Permutation,
        cols: &Permutation,
    ) -> Result<()> {
        self.check_square(purpose)?;
        check_length("the row permutation", rows.len(), self.rows(), "rows")?;
        check_length("the column permutation", cols.len(), self.cols(), "columns")
    }
}

/// The entries of L and U off the diagonal when `graph` is eliminated in `order`. It is `None` as
/// soon as they are more than `limit`, or take more than `steps` for each arc and vertex to count.
pub(crate) fn lu_entries(
    graph: &Digraph,
    order: &Permutation,
    limit: u64,
    steps: usize,
    context: &Context,
) -> Result<Option<u64>> {
    let (n, places) = (graph.len(), order.old_to_new());
    let own = Lists::group(
        2 * n,
        graph.rows.iter().zip(places).flat_map(|(cols, &row)| {
            cols.iter().map(move |&col| match places[col as usize] {
                col if col < row => (2 * col, row),
                col => (2 * row + 1, col),
            })
        }),
    );
    let mut triangles = [Triangle::new(n), Triangle::new(n)];
    let (mut entries, mut pivot, mut next_check) = (0, 0, 0);
    while pivot < n as u32 {
        let spent = pivot as usize + triangles[0].steps + triangles[1].steps;
        if spent > graph.budget(steps) {
            return Ok(None);
        }
        if spent >= next_check {
            context.check()?;
            next_check = spent + STEPS_PER_CHECK;
        }
        let first = pivot;
        for (index, triangle) in triangles.iter_mut().enumerate() {
            triangle.gather(first, &own[2 * first as usize + index]);
        }
        let mut size = triangles.iter().map(|triangle| triangle.newest().len() as u64).sum::<u64>();
        // Pivots whose column and row are the rest of the first one's need no lists of their own.
        loop {
            entries += size;
            pivot += 1;
            let continues = |(index, triangle): (usize, &mut Triangle)| {
                triangle.continues(first, pivot, &own[2 * pivot as usize + index])
            };
            if pivot == n as u32 || !triangles.iter_mut().enumerate().all(continues) {
                break;
            }
            size -= 2;
        }
        if entries > limit {
            return Ok(None);
        }
        // From the first pivot that is in both triangles, that pivot's own lines stand in for these.
        let [lower, upper] = &mut triangles;
        let on_both = |&&index: &&u32| index >= pivot && upper.marks[index as usize] == first;
        let last = lower.newest().iter().filter(on_both).min().copied().unwrap_or(NONE);
        lower.post(upper.newest(), pivot..=last);
        upper.post(lower.newest(), pivot..=last);
    }
    Ok(Some(entries))
}

/// The columns of L, or the rows of U.
struct Triangle {
    lines: Lists,
    /// The last pivot whose line has each index.
    marks: Buffer<u32>,
    /// For each pivot, the first of the `letters` that name the lines which add to its own.
    mailboxes: Buffer<usize>,
    /// A line, and the next letter.
    letters: Buffer<(u32, usize)>,
    /// The items of lines read so far.
    steps: usize,
}

impl Triangle {
    fn new(n: usize) -> Self {
        Self {
            lines: Lists::default(),
            marks: buffer![NONE; n],
            mailboxes: buffer![usize::MAX; n],
            letters: Buffer::new(),
            steps: 0,
        }
    }

    fn newest(&self) -> &[u32] {
        &self.lines[self.lines.len() - 1]
    }

    fn gather(&mut self, pivot: u32, own: &[u32]) {
        let mut take = |index: u32, items: &mut Buffer<u32>| {
            if index > pivot && std::mem::replace(&mut self.marks[index as usize], pivot) != pivot {
                items.push(index);
            }
        };
        own.iter().for_each(|&index| take(index, &mut self.lines.items));
        let mut letter = self.mailboxes[pivot as usize];
        while let Some(&(line, next)) = self.letters.get(letter) {
            self.steps += self.lines.span(line as usize).len();
            for at in self.lines.span(line as usize) {
                take(self.lines.items[at], &mut self.lines.items);
            }
            letter = next;
        }
        self.lines.end_list();
    }

    /// Whether `first`'s line holds `pivot` and all of its line.
    fn continues(&mut self, first: u32, pivot: u32, own: &[u32]) -> bool {
        let held = |index: &u32| *index < pivot || self.marks[*index as usize] == first;
        let letters =
            std::iter::successors(self.letters.get(self.mailboxes[pivot as usize]), |letter| {
                self.letters.get(letter.1)
            });
        let lines = letters.map(|letter| &self.lines[letter.0 as usize]);
        let mut lines = lines.inspect(|line| self.steps += line.len());
        held(&pivot) && own.iter().all(held) && lines.all(|line| line.iter().all(held))
    }

    /// Sends the newest line to those of `pivots` that are within `range`.
    fn post(&mut self, pivots: &[u32], range: std::ops::RangeInclusive<u32>) {
        for &pivot in pivots.iter().filter(|pivot| range.contains(pivot)) {
            let next = std::mem::replace(&mut self.mailboxes[pivot as usize], self.letters.len());
            self.letters.push((self.lines.len() as u32 - 1, next));
        }
    }
}
