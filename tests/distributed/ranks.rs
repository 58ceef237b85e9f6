//! Makes the call on a thread for each rank, as `libvmo_mpi` would on a process.

use std::ffi::{CStr, c_char, c_void};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::{ptr, thread};

use vmo::Matrix;

use crate::heap::{self, Usage};
use crate::network::{Link, Network, Traffic};

/// As in `adapters/mpi/link.h`.
#[repr(C)]
struct Arguments {
    rows: i64,
    row_starts: *const i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    options: *const c_void,
    outputs: [*mut i64; 3],
    fault: *const c_char,
    fault_status: i32,
    is_wide: i32,
    threads: i32,
}

type Callback = unsafe extern "C" fn(f64, *mut c_void) -> i32;

unsafe extern "C" {
    fn vmo_private_order_across_ranks_1(link: &Link, given: &Arguments) -> i32;
    fn vmo_last_error() -> *const c_char;
    fn vmo_options_new() -> *mut c_void;
    fn vmo_options_free(options: *mut c_void);
    fn vmo_options_set_preset(options: *mut c_void, preset: i32) -> i32;
    fn vmo_options_set_seed(options: *mut c_void, seed: u64) -> i32;
    fn vmo_options_set_progress(options: *mut c_void, callback: Callback, data: *mut c_void)
    -> i32;
    fn vmo_options_set_vertex_weights_i64(options: *mut c_void, n: i64, weights: *const i64)
    -> i32;
}

/// What an output holds before the call.
pub const UNTOUCHED: i64 = -7;

/// One rank's arguments, and the faults that it is to meet.
#[derive(Clone, Default)]
pub struct Rank {
    pub row_ptr: Vec<i64>,
    pub col_idx: Vec<i64>,
    pub weights: Vec<i64>,
    pub preset: i32,
    pub seed: u64,
    pub threads: i32,
    /// The fraction of the call from which its callback cancels.
    pub cancels_at: Option<f64>,
    /// The number of the large allocation that fails.
    pub refused: Option<usize>,
}

#[derive(Debug)]
pub struct Answer {
    pub status: i32,
    pub message: String,
    pub perm: Vec<i64>,
    pub inverse: Vec<i64>,
    pub sizes: Vec<i64>,
    pub traffic: Traffic,
    pub usage: Usage,
}

/// The rows of a matrix in blocks of about equal length.
pub fn evenly(matrix: &Matrix<'_>, ranks: usize) -> Vec<Rank> {
    in_blocks(matrix, &Vec::from_iter((0..=ranks).map(|rank| matrix.rows() * rank / ranks)))
}

pub fn in_blocks(matrix: &Matrix<'_>, starts: &[usize]) -> Vec<Rank> {
    let block = |ends: &[usize]| {
        let pointers = &matrix.row_ptr()[ends[0]..=ends[1]];
        let columns = &matrix.col_idx()[pointers[0]..pointers[pointers.len() - 1]];
        Rank {
            row_ptr: pointers.iter().map(|&at| (at - pointers[0]) as i64).collect(),
            col_idx: columns.iter().map(|&column| column.into()).collect(),
            threads: 1,
            ..Rank::default()
        }
    };
    starts.windows(2).map(block).collect()
}

pub fn run(ranks: &[Rank]) -> Vec<Answer> {
    let network = &Network::new(ranks.len());
    let nodes = (2 << ranks.len().ilog2()) - 1;
    thread::scope(|scope| {
        let start = |(rank, given)| scope.spawn(move || call(network, rank, given, nodes));
        let threads: Vec<_> = ranks.iter().enumerate().map(start).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

/// The fraction to cancel at, and the bits of the last that was heard.
struct Listener(f64, AtomicU64);

unsafe extern "C" fn hear(fraction: f64, listener: *mut c_void) -> i32 {
    // SAFETY: `call` gives a listener that outlives the call.
    let Listener(limit, last) = unsafe { &*listener.cast::<Listener>() };
    assert!((f64::from_bits(last.swap(fraction.to_bits(), Relaxed))..=1.0).contains(&fraction));
    i32::from(fraction >= *limit)
}

fn call(network: &Network, rank: usize, given: &Rank, nodes: usize) -> Answer {
    let rows = given.row_ptr.len() - 1;
    let mut outputs = [rows, rows, nodes].map(|len| vec![UNTOUCHED; len]);
    let listener = Listener(given.cancels_at.unwrap_or(f64::INFINITY), AtomicU64::new(0));
    // SAFETY: every array has the length that the call expects, and outlives it.
    let (((status, usage), traffic), message) = unsafe {
        let (options, weights) = (vmo_options_new(), &given.weights);
        let statuses = [
            vmo_options_set_preset(options, given.preset),
            vmo_options_set_seed(options, given.seed),
            vmo_options_set_progress(options, hear, ptr::from_ref(&listener).cast_mut().cast()),
            vmo_options_set_vertex_weights_i64(options, weights.len() as i64, weights.as_ptr()),
        ];
        assert_eq!(statuses, [0; 4]);
        let arguments = Arguments {
            rows: rows as i64,
            row_starts: ptr::null(),
            row_ptr: given.row_ptr.as_ptr(),
            col_idx: given.col_idx.as_ptr(),
            options,
            outputs: outputs.each_mut().map(|output| output.as_mut_ptr()),
            fault: ptr::null(),
            fault_status: 0,
            is_wide: 1,
            threads: given.threads,
        };
        let outcome = network.join(rank, |link| {
            heap::measure(given.refused, || vmo_private_order_across_ranks_1(link, &arguments))
        });
        vmo_options_free(options);
        (outcome, CStr::from_ptr(vmo_last_error()).to_string_lossy().into_owned())
    };
    let [perm, inverse, sizes] = outputs;
    Answer { status, message, perm, inverse, sizes, traffic, usage }
}
