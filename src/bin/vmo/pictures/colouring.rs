//! Which colour each row and column gets.

use std::cmp::Reverse;
use std::ops::Range;

use vmo::{Block, Ordering, Permutation};

use super::canvas::Rgb;

/// Parts take these in turn. Neighbours in the list differ in hue and in lightness.
const PART_COLOURS: [Rgb; 12] = [
    [38, 112, 201],
    [245, 146, 30],
    [30, 158, 112],
    [222, 62, 82],
    [138, 92, 208],
    [214, 184, 20],
    [32, 178, 208],
    [226, 104, 184],
    [118, 178, 48],
    [172, 104, 58],
    [108, 132, 240],
    [250, 124, 102],
];

/// From the first cut to the deepest.
const DEPTH_COLOURS: [Rgb; 8] = [
    [24, 16, 64],
    [92, 22, 128],
    [160, 36, 124],
    [214, 62, 96],
    [242, 112, 62],
    [248, 166, 56],
    [206, 190, 40],
    [120, 180, 90],
];

const CUT_COLOUR: Rgb = [28, 30, 38];
const UNCUT_COLOUR: Rgb = [196, 204, 214];

/// In a picture of the factor: the entries that the matrix has too, and the fill.
pub const FACTOR_COLOURS: [Rgb; 2] = [[70, 96, 128], [226, 0, 122]];

/// A picture shows the cuts of blocks that hold more than this share of the matrix. A smaller share
/// shows more of the tree, in parts that are harder to tell apart.
const OPEN_SHARE: f64 = 0.19;

/// The class that sets the colour of a row, a column or a vertex. Parts sort before cuts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    Part(u32),
    Cut,
    /// In a cut, with a step of the scale from the first cut to the deepest.
    Depth(u8),
    /// In no cut and no part that is shown.
    Uncut,
}

impl Ink {
    pub const DEPTHS: usize = DEPTH_COLOURS.len();

    pub fn palette() -> Vec<Rgb> {
        [&[CUT_COLOUR, UNCUT_COLOUR][..], &DEPTH_COLOURS, &PART_COLOURS].concat()
    }

    /// The place of its colour in the palette.
    pub fn index(self) -> u8 {
        match self {
            Self::Cut => 0,
            Self::Uncut => 1,
            Self::Depth(depth) => 2 + depth,
            Self::Part(part) => (2 + Self::DEPTHS + part as usize % PART_COLOURS.len()) as u8,
        }
    }

    /// The ink of what joins two things: their own if they agree.
    pub fn shared(self, other: Self) -> Self {
        if self == other { self } else { Self::Cut }
    }
}

/// The ink of each row and each column, by their old indices.
pub struct Inks {
    pub rows: Vec<Ink>,
    pub cols: Vec<Ink>,
}

impl Inks {
    /// The parts that the largest cuts leave.
    pub fn by_size(ordering: &Ordering) -> Self {
        let least = OPEN_SHARE * (ordering.row_perm().len() + ordering.col_perm().len()) as f64;
        Self::by_part(ordering, |_, block| (block.rows.len() + block.cols.len()) as f64 > least)
    }

    /// The parts that `levels` levels of cuts leave.
    pub fn to_depth(ordering: &Ordering, levels: usize) -> Self {
        let depths = depths(ordering.blocks());
        Self::by_part(ordering, |index, _| depths[index] < levels)
    }

    /// Each cut by how deep it is, with `levels_per_colour` levels to a colour.
    pub fn by_depth(ordering: &Ordering, levels_per_colour: usize) -> Self {
        let inks = depths(ordering.blocks()).into_iter().zip(ordering.blocks());
        let inks = inks.map(|(depth, block)| match block.is_leaf {
            true => Ink::Uncut,
            false => Ink::Depth((depth / levels_per_colour).min(Ink::DEPTHS - 1) as u8),
        });
        Self::of_blocks(ordering, &inks.collect::<Vec<_>>())
    }

    fn by_part(ordering: &Ordering, shows_cut: impl Fn(usize, &Block) -> bool) -> Self {
        let blocks = ordering.blocks();
        // For each block, the highest block above it whose cut is not shown.
        let mut heads: Vec<Option<usize>> = Vec::with_capacity(blocks.len());
        for (index, block) in blocks.iter().enumerate() {
            let own = (block.is_leaf || !shows_cut(index, block)).then_some(index);
            heads.push(block.parent.and_then(|parent| heads[parent]).or(own));
        }
        // The largest parts come first, so that small ones do not use up the colours.
        let mut parts: Vec<usize> = (0..blocks.len()).filter(|&at| heads[at] == Some(at)).collect();
        parts.sort_by_key(|&head| Reverse(blocks[head].rows.len() + blocks[head].cols.len()));
        let mut numbers = vec![0; blocks.len()];
        parts.iter().zip(0..).for_each(|(&head, number)| numbers[head] = number);
        let ink = |head: &Option<usize>| head.map_or(Ink::Cut, |head| Ink::Part(numbers[head]));
        Self::of_blocks(ordering, &heads.iter().map(ink).collect::<Vec<_>>())
    }

    fn of_blocks(ordering: &Ordering, inks: &[Ink]) -> Self {
        let spread = |permutation: &Permutation, own: fn(&Block) -> Range<usize>| {
            let mut by_old = vec![Ink::Cut; permutation.len()];
            for (block, &ink) in ordering.blocks().iter().zip(inks) {
                permutation.new_to_old()[own(block)]
                    .iter()
                    .for_each(|&old| by_old[old as usize] = ink);
            }
            by_old
        };
        Self {
            rows: spread(ordering.row_perm(), |block| block.own_rows.clone()),
            cols: spread(ordering.col_perm(), |block| block.own_cols.clone()),
        }
    }
}

/// The number of cuts above each block. A block that only gathers others cuts nothing.
pub fn depths(blocks: &[Block]) -> Vec<usize> {
    let mut depths: Vec<usize> = Vec::with_capacity(blocks.len());
    for block in blocks {
        let below = |parent: usize| depths[parent] + usize::from(blocks[parent].cut() != (0, 0));
        depths.push(block.parent.map_or(0, below));
    }
    depths
}
