//! The formats of the DIMACS and PACE challenges.
#![cfg_attr(feature = "libfuzzer", no_main)]

use vmo::io::Format;

vmo_fuzz::fuzz_target!(|bytes: &[u8]| vmo_fuzz::check_format(Format::Dimacs, bytes));
