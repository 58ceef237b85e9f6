//! What a heading says of its column.

use super::cells::{Cell, Cells, counts_up};

/// Headings longer than this are none of the known words.
const LONGEST_WORD: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The labels of the rows, which pandas calls the index and R the row names.
    Label,
    /// The number of a vertex or an equation.
    Vertex,
    Row,
    Col,
    Value,
    /// A letter that stands for the value only beside a row and a column, as in `i,j,x`.
    Letter,
    Real,
    Imaginary,
    /// No heading, or one that tells nothing.
    Other,
}

const WORDS: [(Role, &str); 8] = [
    (Role::Label, "id idx index rowname rownames label name key level0 edge edgeid"),
    (Role::Vertex, "node vertex point dof eq equation no nr"),
    (Role::Row, "row rows rowval i ii irn irow from source src start origin endnodes1"),
    (
        Role::Col,
        "col cols column columns colval j jj jcn jcol icol to target tgt dst dest \
                 destination end endnodes2",
    ),
    (Role::Value, "value values val vals nzval weight weights data entry coef coeff coefficient"),
    (Role::Letter, "x v w a s vv aij"),
    (Role::Real, "re real"),
    (Role::Imaginary, "im imag imaginary"),
];

/// What may follow the word for a row or a column, as in `row_idx` or `FromNodeId`.
const ENDINGS: [&str; 9] = ["", "id", "idx", "ind", "index", "indices", "node", "nodeid", "vertex"];

impl Role {
    pub fn of(heading: &[u8]) -> Self {
        // What pandas and R's readr call a column of labels once they have read it back.
        if heading.is_empty() || heading.starts_with(b"Unnamed: ") || heading == b"...1" {
            return Self::Label;
        }
        if heading.len() > LONGEST_WORD {
            return Self::Other;
        }
        let letters = heading.iter().filter(|byte| !b" _-.".contains(byte));
        let name: String = letters.map(|&byte| char::from(byte.to_ascii_lowercase())).collect();
        let is_among = |&&(role, words): &&(Self, &str)| {
            let takes_ending = matches!(role, Self::Row | Self::Col | Self::Vertex);
            let mut endings = words.split(' ').filter_map(|word| name.strip_prefix(word));
            endings.any(|ending| ending.is_empty() || (takes_ending && ENDINGS.contains(&ending)))
        };
        WORDS.iter().find(is_among).map_or(Self::Other, |&(role, _)| role)
    }
}

/// The role of each heading of a line. Some letters name a row and a column only as a pair.
pub fn roles(headings: Cells<'_>) -> impl Iterator<Item = Role> + Clone {
    let is = |cell: Cell<'_>, letter: u8| cell.text.eq_ignore_ascii_case(&[letter]);
    let has = |&letter: &u8| { headings }.any(|cell| is(cell, letter));
    let pair = [b"uv", b"rc"].into_iter().find(|pair| pair.iter().all(has));
    headings.map(move |cell| match pair {
        Some(&[row, _]) if is(cell, row) => Role::Row,
        Some(&[_, col]) if is(cell, col) => Role::Col,
        _ => Role::of(cell.text),
    })
}

pub fn names_row_and_col(headings: Cells<'_>) -> bool {
    [Role::Row, Role::Col].iter().all(|&wanted| roles(headings).any(|role| role == wanted))
}

/// Whether these are the names that a program makes up: `0, 1, 2`, `V1, V2` or `Var1, Var2`.
pub fn are_numbered(headings: Cells<'_>) -> bool {
    counts_up(headings.filled().map(|cell| {
        let digits = cell.text.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        Cell { text: &cell.text[cell.text.len() - digits..], ..cell }.number()
    }))
}
