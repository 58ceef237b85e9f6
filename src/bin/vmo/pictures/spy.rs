//! Spy plots: where the entries of a matrix are.

use std::ops::Range;

use vmo::Permutation;

use super::canvas::{Canvas, Rgb, WHITE};
use super::colouring::Ink;
use super::scene::Scene;
use crate::structure::positions;

const FRAME_COLOUR: Rgb = [150, 156, 166];

/// The shorter side is at least this share of the longer, however flat the matrix.
const LEAST_ASPECT: f64 = 0.3;

/// The strength of a pixel with one entry: enough to see it, and far from that of the fullest.
const FAINTEST: f32 = 0.4;

/// The strength of the colour behind a diagonal block.
const BLOCK_TINT: f32 = 0.14;

/// A plot with less than this share of its cells filled is drawn in cells of two pixels, because
/// lines of one pixel are too thin to show their colour.
const THIN_SHARE: f64 = 0.04;

/// The entries that fall on one spot, and the colour that most of them have (Boyer and Moore's vote).
#[derive(Clone, Copy, Default)]
struct Cell {
    entries: u32,
    lead: u32,
    colour: u8,
}

impl Cell {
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
    if let Some([rows, cols]) = permutations {
        let (rows, cols) = (spans(&scene.inks.rows, rows), spans(&scene.inks.cols, cols));
        // A single part is no block structure.
        let parts = rows.iter().zip(&cols).zip(0..).filter(|_| rows.len() > 1);
        for ((rows, cols), part) in parts {
            let (Some(rows), Some(cols)) = (rows, cols) else { continue };
            let [xs, ys] = [(across, cols), (down, rows)]
                .map(|(axis, &(first, last))| axis.pixels(axis.cell(first), axis.cell(last)));
            canvas.tint(xs, ys, palette[usize::from(Ink::Part(part).index())], BLOCK_TINT);
        }
    }
    let fullest = cells.iter().map(|cell| cell.entries).max().unwrap_or(0);
    for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.entries > 0) {
        let (x, y) = (at % across.cells, at / across.cells);
        let density = (cell.entries as f32).ln_1p() / (fullest as f32).ln_1p();
        let strength = FAINTEST + (1.0 - FAINTEST) * density;
        canvas.tint(
            across.pixels(x, x),
            down.pixels(y, y),
            palette[usize::from(cell.colour)],
            strength,
        );
    }
    canvas.framed(FRAME_COLOUR)
}

fn count_entries(
    scene: &Scene<'_>,
    permutations: Option<&[Permutation; 2]>,
    [down, across]: [Axis; 2],
) -> Vec<Cell> {
    let cells_of = |axis: Axis, side: usize| -> Vec<u16> {
        let place = |old| {
            permutations
                .and_then(|p| p[side].old_to_new().get(old))
                .map_or(old, |&new| new as usize)
        };
        (0..axis.items).map(|old| axis.cell(place(old)) as u16).collect()
    };
    let (ys, xs) = (cells_of(down, 0), cells_of(across, 1));
    let mut cells = vec![Cell::default(); down.cells * across.cells];
    positions(&scene.file.matrix).for_each(|(row, col)| {
        let ink = scene.inks.rows[row].shared(scene.inks.cols[col]);
        cells[usize::from(ys[row]) * across.cells + usize::from(xs[col])].add(ink.index());
    });
    cells
}

fn filled_share(cells: &[Cell]) -> f64 {
    cells.iter().filter(|cell| cell.entries > 0).count() as f64 / cells.len() as f64
}

/// The first and the last new place of each part, up to the last part that has any.
fn spans(inks: &[Ink], permutation: &Permutation) -> Vec<Option<(usize, usize)>> {
    let mut spans = Vec::new();
    for (new, &old) in permutation.new_to_old().iter().enumerate() {
        if let Ink::Part(part) = inks[old as usize]
            && (part as usize) < inks.len()
        {
            spans.resize(spans.len().max(part as usize + 1), None);
            spans[part as usize].get_or_insert((new, new)).1 = new;
        }
    }
    spans
}
