//! The multifrontal factorisation (Duff and Reid, "The Multifrontal Solution of Unsymmetric Sets of
//! Linear Equations").
//!
//! Each front is the sum of its pivots' arrowheads and of its children's contribution blocks. Its fully
//! summed rows and columns are eliminated, which leaves its panel of L and U and its own contribution
//! block, the Schur complement. Pivots that are not safe are delayed to the parent. Contributions wait
//! on a stack, since fronts come in postorder.
//!
//! A front of r by c with p pivots takes O(p r c) flops. Sibling subtrees run in parallel, and their
//! contributions are added in a fixed order, so the factors do not depend on the threads.

use std::ops::Range;
use std::sync::Mutex;

use super::analysis::FactorPlan;
use super::front::Front;
use super::scalar::Scalar;
use super::scaling::Scaling;
use super::schedule::Task;
use super::singularity::{negligible, no_pivot};
use crate::error::Result;
use crate::runtime::{Buffer, Context, buffer, par};

/// Fronts between two reports of progress, which are also chances to cancel.
const FRONTS_PER_CHECK: usize = 64;

/// The size of a dense block, and how many of its first rows and columns are pivots (in factors)
/// or are waiting to be (in a contribution).
#[derive(Clone, Copy, Debug)]
struct BlockShape {
    rows: usize,
    cols: usize,
    leading: usize,
}

/// Dense blocks stored end to end, each with the indices of its rows and then of its columns.
#[derive(Clone, Debug)]
struct DenseBlocks<T> {
    shapes: Buffer<BlockShape>,
    indices: Buffer<u32>,
    values: Buffer<T>,
}

impl<T> Default for DenseBlocks<T> {
    fn default() -> Self {
        Self { shapes: Buffer::new(), indices: Buffer::new(), values: Buffer::new() }
    }
}

/// A place between two [`DenseBlocks`].
#[derive(Clone, Copy, Default)]
struct StackMark {
    shapes: usize,
    indices: usize,
    values: usize,
}

/// One front's share of L and U.
pub(super) struct FactorPanel<'a, T> {
    pub(super) pivots: usize,
    pub(super) rows: &'a [u32],
    pub(super) cols: &'a [u32],
    /// The pivots' whole columns: U on and above the diagonal, L below it.
    pub(super) left: &'a [T],
    /// The pivots' rows of the other columns, column after column.
    pub(super) right: &'a [T],
}

impl<'a, T: Scalar> FactorPanel<'a, T> {
    /// The pivots' values.
    pub(super) fn diagonal(&self) -> impl Iterator<Item = T> + use<'a, T> {
        self.left.iter().step_by(self.rows.len() + 1).copied()
    }
}

/// Where a front's panel is.
#[derive(Clone, Copy, Debug)]
struct Address {
    shape: BlockShape,
    run: usize,
    indices: usize,
    values: usize,
}

/// The panels of all fronts.
#[derive(Clone, Debug)]
pub(super) struct Panels<T> {
    /// Those of consecutive fronts that one task factored.
    runs: Buffer<DenseBlocks<T>>,
    addresses: Buffer<Address>,
}

impl<T: Scalar> Panels<T> {
    pub(super) fn new(
        plan: &FactorPlan,
        values: &[T],
        scaling: &Scaling,
        threshold: f64,
        context: &Context,
    ) -> Result<Self> {
        let factorisation =
            Factorisation { plan, values, scaling, threshold, context, idle: Mutex::default() };
        let runs = factorisation.run(&plan.schedule.root)?.runs;
        let mut addresses = Buffer::with_capacity(plan.tree.len());
        for (run, blocks) in runs.iter().enumerate() {
            let (mut indices, mut values) = (0, 0);
            for &shape in &blocks.shapes {
                addresses.push(Address { shape, run, indices, values });
                indices += shape.rows + shape.cols;
                values += shape.leading * (shape.rows + shape.cols - shape.leading);
            }
        }
        Ok(Self { runs, addresses })
    }

    #[inline]
    pub(super) fn get(&self, front: usize) -> FactorPanel<'_, T> {
        let Address { shape, run, indices, values } = self.addresses[front];
        let (run, pivots) = (&self.runs[run], shape.leading);
        let (rows, rest) = run.indices[indices..].split_at(shape.rows);
        let (left, right) = run.values[values..].split_at(pivots * shape.rows);
        let right = &right[..pivots * (shape.cols - pivots)];
        FactorPanel { pivots, rows, cols: &rest[..shape.cols], left, right }
    }

    /// The smallest pivot over the largest.
    pub(super) fn pivot_ratio(&self) -> f64 {
        let pivots = (0..self.addresses.len()).flat_map(|front| self.get(front).diagonal());
        let moduli = pivots.map(|pivot| pivot.modulus());
        let (least, most) = moduli.fold((f64::MAX, 0.0f64), |(least, most), modulus| {
            (least.min(modulus), most.max(modulus))
        });
        (least / most).min(1.0)
    }

    pub(super) fn entries(&self) -> usize {
        self.runs.iter().map(|run| run.values.len()).sum()
    }
}

/// What a task leaves: its panels, and the contributions of its roots.
struct TaskResult<T> {
    runs: Buffer<DenseBlocks<T>>,
    contributions: DenseBlocks<T>,
}

struct FrontWorkspace<T> {
    values: Buffer<T>,
    rows: Buffer<u32>,
    cols: Buffer<u32>,
    /// The place in the front of each row and column of the matrix that it holds.
    row_places: Buffer<u32>,
    col_places: Buffer<u32>,
    /// The places in the front of one contribution's rows.
    targets: Buffer<u32>,
    /// Contributions that wait for their parents.
    stack: DenseBlocks<T>,
}

struct Factorisation<'a, T> {
    plan: &'a FactorPlan,
    values: &'a [T],
    scaling: &'a Scaling,
    threshold: f64,
    context: &'a Context,
    idle: Mutex<Buffer<FrontWorkspace<T>>>,
}

impl<T: Scalar> Factorisation<'_, T> {
    fn run(&self, task: &Task) -> Result<TaskResult<T>> {
        let results = par::map(task.parts.iter().collect(), |part| self.run(part));
        let idle = || self.idle.lock().expect("nothing panics while it holds the lock");
        let reused = idle().pop();
        let mut work = reused.unwrap_or_else(|| FrontWorkspace::new(self.plan.rows.len()));
        let (mut runs, mut next) = (Buffer::new(), task.fronts.start);
        for (part, result) in task.parts.iter().zip(results) {
            let result = result?;
            runs.push(self.factor_run(next..part.fronts.start, &mut work)?);
            runs.extend(result.runs);
            work.stack.shapes.extend(result.contributions.shapes);
            work.stack.indices.extend(result.contributions.indices);
            work.stack.values.extend(result.contributions.values);
            next = part.fronts.end;
        }
        runs.push(self.factor_run(next..task.fronts.end, &mut work)?);
        let contributions = work.stack.clone();
        work.stack.truncate(StackMark::default());
        idle().push(work);
        Ok(TaskResult { runs, contributions })
    }

    fn factor_run(
        &self,
        fronts: Range<usize>,
        work: &mut FrontWorkspace<T>,
    ) -> Result<DenseBlocks<T>> {
        let (tree, schedule) = (&self.plan.tree, &self.plan.schedule);
        let mut panels = DenseBlocks::default();
        panels.values.reserve(fronts.clone().map(|front| tree.entries(front)).sum());
        let mut reported = fronts.start;
        for front in fronts.clone() {
            let summed = self.assemble(front, work);
            let pivots = self.eliminate(front, summed, work)?;
            work.store(pivots, summed, &mut panels);
            if front + 1 - reported == FRONTS_PER_CHECK || front + 1 == fronts.end {
                self.context.advance(schedule.cost(reported..front + 1) / schedule.total());
                self.context.check()?;
                reported = front + 1;
            }
        }
        panels.values.shrink_to_fit();
        Ok(panels)
    }

    /// Adds up a front from the matrix's entries and its children's contributions. Returns how
    /// many rows and columns are fully summed: its own pivots, then those that were passed up.
    fn assemble(&self, front: usize, work: &mut FrontWorkspace<T>) -> usize {
        let tree = &self.plan.tree;
        let children = work.stack.before_last(tree.children(front).count());
        let summed = work.open_front(&tree.pivots[front], tree.border(front), children);
        let height = work.rows.len();
        for entry in tree.pivots[front].iter().flat_map(|&pivot| self.plan.arrowheads.of(pivot)) {
            let (row, col) = (entry.row as usize, entry.col as usize);
            debug_assert!(work.holds(&[entry.row], &[entry.col]));
            let place = work.col_places[col] as usize * height + work.row_places[row] as usize;
            work.values[place] +=
                self.values[entry.at] * self.scaling.rows[row] * self.scaling.cols[col];
        }
        work.add_contributions(children);
        summed
    }

    /// Factors the assembled front, and returns the number of its pivots.
    fn eliminate(
        &self,
        front: usize,
        summed: usize,
        work: &mut FrontWorkspace<T>,
    ) -> Result<usize> {
        let mut dense = Front {
            values: &mut work.values,
            rows: &mut work.rows,
            cols: &mut work.cols,
            summed,
            threshold: self.threshold,
            negligible: negligible(self.plan.tree.subtree_span(front).len()),
        };
        let pivots = dense.factor(self.context)?;
        // A column without a pivot is delayed to the parent. That cannot help if the front has no
        // rows to pass up, or if the column is zero in those too.
        let hopeless =
            |&col: &usize| dense.rows.len() == summed || dense.least_pivot(col, pivots).is_none();
        (pivots..summed)
            .find(hopeless)
            .map_or(Ok(pivots), |col| Err(no_pivot(self.plan, dense.cols[col])))
    }
}

impl<T: Scalar> FrontWorkspace<T> {
    fn new(n: usize) -> Self {
        Self {
            values: Buffer::new(),
            rows: Buffer::new(),
            cols: Buffer::new(),
            row_places: buffer![0; n],
            col_places: buffer![0; n],
            targets: Buffer::new(),
            stack: DenseBlocks::default(),
        }
    }

    /// Lists a front's rows and columns, and fills it with zeros. Returns how many are fully summed.
    fn open_front(&mut self, pivots: &[u32], border: [&[u32]; 2], children: StackMark) -> usize {
        self.rows.assign(pivots);
        self.cols.assign(pivots);
        for (delayed, [rows, cols], _) in self.stack.after(children) {
            self.rows.extend(&rows[..delayed]);
            self.cols.extend(&cols[..delayed]);
        }
        let summed = self.rows.len();
        let sides =
            [(&mut self.rows, &mut self.row_places), (&mut self.cols, &mut self.col_places)];
        for ((side, places), border) in sides.into_iter().zip(border) {
            side.extend(border.iter().rev());
            side.iter().zip(0..).for_each(|(&index, place)| places[index as usize] = place);
        }
        let size = self.rows.len() * self.cols.len();
        self.values.clear();
        self.values.reserve(size);
        self.values.resize(size, T::ZERO);
        summed
    }

    /// Whether the front has these rows and columns. The places of any others are left over from
    /// earlier fronts, so assembly relies on the analysis having missed none.
    fn holds(&self, rows: &[u32], cols: &[u32]) -> bool {
        let has = |own: &[u32], places: &[u32], wanted: &[u32]| {
            wanted.iter().all(|index| own.get(places[*index as usize] as usize) == Some(index))
        };
        has(&self.rows, &self.row_places, rows) && has(&self.cols, &self.col_places, cols)
    }

    /// The extend-add: moves the children's contributions from the stack into the front.
    fn add_contributions(&mut self, children: StackMark) {
        let height = self.rows.len();
        for (_, [rows, cols], values) in self.stack.after(children) {
            debug_assert!(self.holds(rows, cols));
            self.targets.clear();
            self.targets.extend(rows.iter().map(|&row| self.row_places[row as usize]));
            for (&col, source) in cols.iter().zip(values.chunks_exact(rows.len().max(1))) {
                let column = &mut self.values[self.col_places[col as usize] as usize * height..];
                for (&target, &value) in self.targets.iter().zip(source) {
                    column[target as usize] += value;
                }
            }
        }
        self.stack.truncate(children);
    }

    /// Splits the factored front into its panel and its contribution.
    fn store(&mut self, pivots: usize, summed: usize, panels: &mut DenseBlocks<T>) {
        let (height, width) = (self.rows.len(), self.cols.len());
        panels.push_indices(&self.rows, &self.cols, pivots);
        self.stack.push_indices(&self.rows[pivots..], &self.cols[pivots..], summed - pivots);
        panels.values.reserve(pivots * (height + width - pivots));
        self.stack.values.reserve((height - pivots) * (width - pivots));
        let (left, right) = self.values.split_at(pivots * height);
        panels.values.extend_from_slice(left);
        for column in right.chunks_exact(height) {
            panels.values.extend_from_slice(&column[..pivots]);
            self.stack.values.extend_from_slice(&column[pivots..]);
        }
    }
}

impl<T> DenseBlocks<T> {
    fn push_indices(&mut self, rows: &[u32], cols: &[u32], leading: usize) {
        self.shapes.push(BlockShape { rows: rows.len(), cols: cols.len(), leading });
        self.indices.extend_from_slice(rows);
        self.indices.extend_from_slice(cols);
    }

    /// Where the last `count` contributions start.
    fn before_last(&self, count: usize) -> StackMark {
        let shapes = self.shapes.len() - count;
        let last = self.shapes[shapes..].iter();
        let indices =
            self.indices.len() - last.clone().map(|shape| shape.rows + shape.cols).sum::<usize>();
        let values = self.values.len() - last.map(|shape| shape.rows * shape.cols).sum::<usize>();
        StackMark { shapes, indices, values }
    }

    /// The contributions from `mark` on: how many pivots each passes up, its indices and its values.
    fn after(&self, mark: StackMark) -> impl Iterator<Item = (usize, [&[u32]; 2], &[T])> {
        let (mut indices, mut values) =
            (&self.indices[mark.indices..], &self.values[mark.values..]);
        self.shapes[mark.shapes..].iter().map(move |shape| {
            let (rows, cols, block);
            (rows, indices) = indices.split_at(shape.rows);
            (cols, indices) = indices.split_at(shape.cols);
            (block, values) = values.split_at(shape.rows * shape.cols);
            (shape.leading, [rows, cols], block)
        })
    }

    fn truncate(&mut self, mark: StackMark) {
        self.shapes.truncate(mark.shapes);
        self.indices.truncate(mark.indices);
        self.values.truncate(mark.values);
    }
}
