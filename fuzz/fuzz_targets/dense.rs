//! Tables with a line for each row of the matrix.
#![cfg_attr(feature = "libfuzzer", no_main)]

use vmo::io::Format;

vmo_fuzz::fuzz_target!(|bytes: &[u8]| vmo_fuzz::check_format(Format::Dense, bytes));
