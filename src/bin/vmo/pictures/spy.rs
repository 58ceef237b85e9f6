//! Spy plots: where the entries of a matrix are.

use std::collections::BTreeMap;
use std::ops::Range;

use vmo::{Ordering, Permutation};

use super::canvas::{Canvas, Rgb, WHITE, blend};
use super::colouring::{FACTOR_COLOURS, Ink};
use super::fill::{visit_cholesky, visit_lu};
use super::scene::Scene;
use crate::goal::Goal;
use crate::structure::positions;

const FRAME_COLOUR: Rgb = [150, 156, 166];

/// The shorter side is at least this share of the longer, however flat the matrix.
const LEAST_ASPECT: f64 = 0.3;

/// The strength of a pixel with one entry: enough to see it, and far from that of the fullest.
const FAINTEST: f32 = 0.5;

/// The strength of the colour behind a diagonal block or a cut.
const BACKDROP_TINT: f32 = 0.14;

/// A plot with less than this share of its cells filled is drawn in cells of two pixels, because
/// lines of one pixel are too thin to show their colour.
const THIN_SHARE: f64 = 0.04;

/// The entries that fall on one spot, and the colour that most of them have (Boyer and Moore's vote).
#[derive(Clone, Copy, Default)]
struct SpyCell {
    entries: u32,
    lead: u32,
    colour: u8,
}

impl SpyCell {
    fn add(&mut self, colour: u8) {
        self.entries = self.entries.saturating_add(1);
        if self.lead == 0 {
            self.colour = colour;
        }
        self.lead = self.lead.saturating_add_signed(if colour == self.colour { 1 } else { -1 });
    }
}

/// Rows or columns, gathered into cells that are spread over pixels.
#[derive(Clone, Copy)]
struct Axis {
    items: usize,
    cells: usize,
    pixels: usize,
}

impl Axis {
    fn new(items: usize, pixels: usize, cell_pixels: usize) -> Self {
        Self { items: items.max(1), cells: items.clamp(1, pixels / cell_pixels), pixels }
    }

    fn cell(self, item: usize) -> usize {
        item * self.cells / self.items
    }

    /// The pixels of the cells from `first` to `last`.
    fn pixels(self, first: usize, last: usize) -> Range<usize> {
        first * self.pixels / self.cells..(last + 1) * self.pixels / self.cells
    }
}

/// The matrix as given, or under permutations of its rows and columns.
pub fn draw(scene: &Scene<'_>, permutations: Option<&[Permutation; 2]>, size: usize) -> Canvas {
    let matrix = &scene.file.matrix;
    let longer = matrix.rows().max(matrix.cols()).max(1) as f64;
    let side = |items| (size as f64 * (items as f64 / longer).max(LEAST_ASPECT)) as usize;
    let count = |cell_pixels| {
        let axes =
            [matrix.rows(), matrix.cols()].map(|items| Axis::new(items, side(items), cell_pixels));
        (axes, count_entries(scene, permutations, axes))
    };
    let ([down, across], cells) = match count(2) {
        (_, cells) if filled_share(&cells) > THIN_SHARE => count(1),
        coarse => coarse,
    };
    let (mut canvas, palette) = (Canvas::new(across.pixels, down.pixels, WHITE), Ink::palette());
    for (rows, cols, ink) in permutations.map_or(Vec::new(), |both| backdrop(scene, both)) {
        let [xs, ys] = [(across, cols), (down, rows)]
            .map(|(axis, span)| axis.pixels(axis.cell(span.start), axis.cell(span.end - 1)));
        // At full strength, so that areas which overlap do not darken each other.
        canvas.tint(xs, ys, blend(WHITE, palette[usize::from(ink.index())], BACKDROP_TINT), 1.0);
    }
    let cells = cells.iter().map(|cell| (cell.entries, palette[usize::from(cell.colour)]));
    paint(&mut canvas, cells, [down, across]);
    canvas.framed(FRAME_COLOUR)
}

/// The factor of the reordered matrix, and its caption. A cell's colour tells how much of it is fill.
pub fn draw_factor(
    scene: &Scene<'_>,
    [rows, cols]: &[Permutation; 2],
    size: usize,
) -> vmo::Result<(Canvas, &'static str)> {
    let matrix = scene.file.matrix.pattern().permuted(rows, cols)?;
    // A factor is mostly thin lines.
    let axis = Axis::new(matrix.rows(), size, 2);
    let mut counts = vec![[0u32; 2]; axis.cells * axis.cells];
    let count = |counts: &mut [[u32; 2]], row, col, is_fill: bool| {
        counts[axis.cell(row) * axis.cells + axis.cell(col)][usize::from(is_fill)] += 1;
    };
    let is_lu = scene.goal == Some(Goal::Lu);
    let caption = if is_lu && visit_lu(&matrix, |i, j, is_fill| count(&mut counts, i, j, is_fill)) {
        "Its factors L and U, with the fill"
    } else {
        counts.fill([0; 2]);
        visit_cholesky(&matrix, axis.cells, |i, j, is_fill| count(&mut counts, i, j, is_fill))?;
        if is_lu {
            "The factor of A + A', a bound on L and U'"
        } else {
            "Its factor L, with the fill"
        }
    };
    let cells = counts.iter().map(|&[own, fill]| {
        let share = fill as f32 / (own + fill).max(1) as f32;
        (own + fill, blend(FACTOR_COLOURS[0], FACTOR_COLOURS[1], share))
    });
    let mut canvas = Canvas::new(size, size, WHITE);
    paint(&mut canvas, cells, [axis; 2]);
    Ok((canvas.framed(FRAME_COLOUR), caption))
}

/// Paints each cell, row after row, in its colour and as strongly as its number of entries says.
fn paint(
    canvas: &mut Canvas,
    cells: impl Iterator<Item = (u32, Rgb)> + Clone,
    [down, across]: [Axis; 2],
) {
    let fullest = cells.clone().map(|(entries, _)| entries).max().unwrap_or(0);
    for (at, (entries, colour)) in cells.enumerate().filter(|(_, (entries, _))| *entries > 0) {
        let (x, y) = (at % across.cells, at / across.cells);
        let density = (entries as f32).ln_1p() / (fullest as f32).ln_1p();
        let strength = FAINTEST + (1.0 - FAINTEST) * density;
        canvas.tint(across.pixels(x, x), down.pixels(y, y), colour, strength);
    }
}

fn count_entries(
    scene: &Scene<'_>,
    permutations: Option<&[Permutation; 2]>,
    [down, across]: [Axis; 2],
) -> Vec<SpyCell> {
    let cells_of = |axis: Axis, side: usize| -> Vec<u16> {
        let place = |old| {
            permutations
                .and_then(|p| p[side].old_to_new().get(old))
                .map_or(old, |&new| new as usize)
        };
        (0..axis.items).map(|old| axis.cell(place(old)) as u16).collect()
    };
    let (ys, xs) = (cells_of(down, 0), cells_of(across, 1));
    let mut cells = vec![SpyCell::default(); down.cells * across.cells];
    positions(&scene.file.matrix).for_each(|(row, col)| {
        let ink = scene.inks.rows[row].shared(scene.inks.cols[col]);
        cells[usize::from(ys[row]) * across.cells + usize::from(xs[col])].add(ink.index());
    });
    cells
}

fn filled_share(cells: &[SpyCell]) -> f64 {
    cells.iter().filter(|cell| cell.entries > 0).count() as f64 / cells.len() as f64
}

/// The rows and the columns of each diagonal block, and of the bands of each cut that is shown.
fn backdrop(
    scene: &Scene<'_>,
    [rows, cols]: &[Permutation; 2],
) -> Vec<(Range<usize>, Range<usize>, Ink)> {
    let (row_spans, col_spans) = (spans(&scene.inks.rows, rows), spans(&scene.inks.cols, cols));
    let parts = row_spans
        .into_iter()
        .filter_map(|(ink, rows)| Some((rows, col_spans.get(&ink)?.clone(), ink)));
    let mut areas: Vec<_> = parts.collect();
    // One part that covers everything is no block structure.
    areas.retain(|area| (area.0.len(), area.1.len()) != (rows.len(), cols.len()));
    let is_cut = |inks: &[Ink], permutation: &Permutation, own: &Range<usize>| {
        !own.is_empty() && inks[permutation.new_to_old()[own.start] as usize] == Ink::Cut
    };
    for block in scene.ordering.map_or(&[][..], Ordering::blocks) {
        if is_cut(&scene.inks.rows, rows, &block.own_rows) && !block.cols.is_empty() {
            areas.push((block.own_rows.clone(), block.cols.clone(), Ink::Cut));
        }
        if is_cut(&scene.inks.cols, cols, &block.own_cols) && !block.rows.is_empty() {
            areas.push((block.rows.clone(), block.own_cols.clone(), Ink::Cut));
        }
    }
    areas
}

/// The new places of each part.
fn spans(inks: &[Ink], permutation: &Permutation) -> BTreeMap<Ink, Range<usize>> {
    let mut spans = BTreeMap::new();
    for (new, &old) in permutation.new_to_old().iter().enumerate() {
        if let ink @ Ink::Part(_) = inks[old as usize] {
            spans.entry(ink).or_insert(new..new).end = new + 1;
        }
    }
    spans
}
