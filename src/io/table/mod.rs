//! Plain tables, as spreadsheets, pandas, R, MATLAB and Julia write them.

mod cells;
mod columns;
mod headings;
mod rows;
mod start;

pub(super) use cells::is_numeric;
pub(super) use columns::{Column, TextTable};
pub(super) use headings::{Role, heads_an_edge_list};
