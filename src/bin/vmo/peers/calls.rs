//! The ordering calls of METIS 5, AMD and Scotch, with their default settings, as `metis.h`,
//! `amd.h` and `scotch.h` declare them. METIS and Scotch may be built with either width of index.

use std::ffi::{c_int, c_void};
use std::ptr::{null, null_mut};
use std::time::Instant;

use vmo::{Matrix, Permutation};

use super::graph::Arrays;
use super::library::Library;

/// An ordering and the seconds of the call that found it, or why there is none.
pub type Timed = Result<(Permutation, f64), String>;

/// `METIS_NOPTIONS`.
const METIS_OPTIONS: usize = 40;

/// Doubles that hold one of Scotch's opaque structures, many times over.
const SCOTCH_ROOM: usize = 256;

trait PeerIndex: vmo::Index + TryFrom<usize> + Copy + Default {}
impl PeerIndex for i32 {}
impl PeerIndex for i64 {}

/// Times a call that fills in the old index of each new place, and returns `success`.
fn timed<I: PeerIndex>(
    graph: &Matrix<'_>,
    success: c_int,
    call: impl FnOnce(&mut Arrays<I>, *mut I) -> c_int,
) -> Timed {
    let (mut arrays, mut order) = (Arrays::of(graph)?, vec![I::default(); graph.rows()]);
    let start = Instant::now();
    let status = call(&mut arrays, order.as_mut_ptr());
    let seconds = start.elapsed().as_secs_f64();
    if status != success {
        return Err(format!("it failed with the status {status}"));
    }
    let order = Permutation::from_new_to_old(&order).map_err(|_| "it returned no permutation")?;
    Ok((order, seconds))
}

pub fn metis(library: &Library, graph: &Matrix<'_>) -> Timed {
    if library.has("vmo_order_cholesky") {
        return Err("the library is vmo's own drop-in".into());
    }
    // Every option is set to -1, so the bytes that change give the width of an index.
    let mut options = [0i64; 2 * METIS_OPTIONS];
    // SAFETY: this is the declaration, and there is room for the options at either width.
    unsafe {
        library.function::<unsafe extern "C" fn(*mut i64) -> c_int>("METIS_SetDefaultOptions")?(
            options.as_mut_ptr(),
        )
    };
    if options[METIS_OPTIONS - 1] == 0 {
        metis_with::<i32>(library, graph)
    } else {
        metis_with::<i64>(library, graph)
    }
}

fn metis_with<I: PeerIndex>(library: &Library, graph: &Matrix<'_>) -> Timed {
    type Order<I> =
        unsafe extern "C" fn(*mut I, *mut I, *mut I, *mut I, *mut I, *mut I, *mut I) -> c_int;
    // SAFETY: this is the declaration, at the library's width.
    let call: Order<I> = unsafe { library.function("METIS_NodeND") }?;
    let mut inverse = vec![I::default(); graph.rows()];
    timed(graph, 1, |Arrays { vertices, offsets, neighbours, .. }, order| {
        let (offsets, neighbours) = (offsets.as_mut_ptr(), neighbours.as_mut_ptr());
        // SAFETY: the graph is symmetric and has no loops, and each output has an item a vertex.
        unsafe {
            call(vertices, offsets, neighbours, null_mut(), null_mut(), order, inverse.as_mut_ptr())
        }
    })
}

pub fn amd(library: &Library, graph: &Matrix<'_>) -> Timed {
    type Order =
        unsafe extern "C" fn(i32, *const i32, *const i32, *mut i32, *const f64, *mut f64) -> c_int;
    // SAFETY: this is the declaration.
    let call: Order = unsafe { library.function("amd_order") }?;
    timed(graph, 0, |Arrays { vertices, offsets, neighbours, .. }, order| {
        // SAFETY: the rows are valid, and the output has an item a vertex.
        unsafe { call(*vertices, offsets.as_ptr(), neighbours.as_ptr(), order, null(), null_mut()) }
    })
}

pub fn scotch(library: &Library, graph: &Matrix<'_>) -> Timed {
    // SAFETY: this is the declaration.
    match unsafe { library.function::<unsafe extern "C" fn() -> c_int>("SCOTCH_numSizeof")?() } {
        4 => scotch_with::<i32>(library, graph),
        8 => scotch_with::<i64>(library, graph),
        bytes => Err(format!("its indices have {bytes} bytes")),
    }
}

fn scotch_with<I: PeerIndex>(library: &Library, graph: &Matrix<'_>) -> Timed {
    type Handle = *mut c_void;
    type Init = unsafe extern "C" fn(Handle) -> c_int;
    type Exit = unsafe extern "C" fn(Handle);
    type Build<I> = unsafe extern "C" fn(
        Handle,
        I,
        I,
        *const I,
        *const I,
        *const I,
        *const I,
        I,
        *const I,
        *const I,
    ) -> c_int;
    type Order<I> =
        unsafe extern "C" fn(Handle, Handle, *mut I, *mut I, *mut I, *mut I, *mut I) -> c_int;
    // SAFETY: these are the declarations, at the library's width.
    let (init, exit, build, call): ([Init; 2], [Exit; 2], Build<I>, Order<I>) = unsafe {
        (
            [library.function("SCOTCH_graphInit")?, library.function("SCOTCH_stratInit")?],
            [library.function("SCOTCH_graphExit")?, library.function("SCOTCH_stratExit")?],
            library.function("SCOTCH_graphBuild")?,
            library.function("SCOTCH_graphOrder")?,
        )
    };
    timed(graph, 0, |Arrays { vertices, arcs, offsets, neighbours }, order| {
        let mut rooms = [[0f64; SCOTCH_ROOM]; 2];
        let [handle, strategy]: [Handle; 2] = rooms.each_mut().map(|room| room.as_mut_ptr().cast());
        let (base, offsets, neighbours, none) =
            (I::default(), offsets.as_ptr(), neighbours.as_ptr(), null_mut());
        // SAFETY: each room holds its structure, the graph is valid and outlives its handle, and
        // the output has an item a vertex. An empty strategy stands for the default one.
        unsafe {
            let mut status = init[0](handle) | init[1](strategy);
            if status != 0 {
                return status;
            }
            status =
                build(handle, base, *vertices, offsets, none, none, none, *arcs, neighbours, none);
            if status == 0 {
                status = call(handle, strategy, none, order, none, none, none);
            }
            exit[1](strategy);
            exit[0](handle);
            status
        }
    })
}
