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

/// Words that name a row and a column wherever they stand in two headings, as in `matrix_row`
/// beside `Column (j)`. Alone, such a word says too little: `source_term` may head values.
const PAIRED_WORDS: [[&str; 2]; 6] = [
    ["row", "col column"],
    ["source src", "target tgt dst dest destination"],
    ["from", "to"],
    ["zeile", "spalte"],
    ["ligne", "colonne"],
    ["fila riga", "columna colonna"],
];

/// Letters that name a row and a column as two whole headings.
const PAIRED_LETTERS: [[&str; 2]; 2] = [["u", "v"], ["r", "c"]];

fn is_one_of(text: &[u8], words: &str) -> bool {
    words.split(' ').any(|word| text.eq_ignore_ascii_case(word.as_bytes()))
}

/// Words end at anything but a letter, and before a capital that follows a small letter.
fn has_one_of(heading: &[u8], words: &str) -> bool {
    let is_one_word = |a: &u8, b: &u8| {
        a.is_ascii_alphabetic()
            && b.is_ascii_alphabetic()
            && !(a.is_ascii_lowercase() && b.is_ascii_uppercase())
    };
    heading.chunk_by(is_one_word).any(|word| is_one_of(word, words))
}

/// The role of each heading of a line.
pub fn roles(headings: Cells<'_>) -> impl Iterator<Item = Role> + Clone {
    type Test = fn(&[u8], &str) -> bool;
    let words = PAIRED_WORDS.map(|pair| (pair, has_one_of as Test));
    let letters = PAIRED_LETTERS.map(|pair| (pair, is_one_of as Test));
    let pair = words.into_iter().chain(letters).find_map(|(pair, test)| {
        let [row, col] = pair.map(|words| {
            let mut places = headings.enumerate().filter(|(_, cell)| test(cell.text, words));
            places.next().filter(|_| places.next().is_none()).map(|(place, _)| place)
        });
        row.zip(col).filter(|(row, col)| row != col)
    });
    headings.enumerate().map(move |(place, cell)| match (pair, Role::of(cell.text)) {
        (Some((row, _)), _) if place == row => Role::Row,
        (Some((_, col)), _) if place == col => Role::Col,
        (_, role) => role,
    })
}

pub fn names_row_and_col(headings: Cells<'_>) -> bool {
    [Role::Row, Role::Col].iter().all(|&wanted| roles(headings).any(|role| role == wanted))
}

/// Whether the words of a line are `source target` or the like, and not two vertices of those names.
pub fn heads_an_edge_list(line: &[u8]) -> bool {
    names_row_and_col(Cells::new(line, None))
}

/// Whether these are the names that a program makes up: `0, 1, 2`, `V1, V2` or `Var1, Var2`.
pub fn are_numbered(headings: Cells<'_>) -> bool {
    counts_up(headings.filled().map(|cell| {
        let digits = cell.text.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        Cell { text: &cell.text[cell.text.len() - digits..], ..cell }.number()
    }))
}
