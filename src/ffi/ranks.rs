//! The one call through which `libvmo_mpi` reaches the ordering across ranks.
//!
//! It is no part of `vmo.h`, and nothing is promised of it: `adapters/mpi/link.h` declares it, and a
//! change to either structure changes the number in its name.

use std::ffi::{CStr, c_char, c_void};
use std::io::Write;

use super::arrays::{CIndex, CompressedArrays, Output, dimension, optional};
use super::options::{settings, vmo_options};
use super::status::{VMO_ERROR_INTERNAL, VMO_OK, guard, report, vmo_last_error, vmo_status};
use crate::distributed::{Collectives, Outcome, RankRequest, Reduction, Team, order_across_ranks};

/// The words of a failed rank's message that reach the others.
const MESSAGE_WORDS: usize = 60;

/// The collectives of [`Collectives`]. Each returns 0 if it succeeds.
#[repr(C)]
struct Link {
    context: *mut c_void,
    rank: i32,
    ranks: i32,
    all_reduce: unsafe extern "C" fn(*mut c_void, *mut u64, usize, i32) -> i32,
    transpose: unsafe extern "C" fn(*mut c_void, *const u64, *mut u64) -> i32,
    all_to_all: unsafe extern "C" fn(
        *mut c_void,
        usize,
        *const u8,
        *const usize,
        *mut u8,
        *const usize,
    ) -> i32,
}

impl Collectives for Link {
    fn rank(&self) -> usize {
        self.rank as usize
    }

    fn ranks(&self) -> usize {
        self.ranks as usize
    }

    fn all_reduce(&self, words: &mut [u64], reduction: Reduction) -> bool {
        // SAFETY: the pointer and the length are those of one slice.
        unsafe {
            (self.all_reduce)(self.context, words.as_mut_ptr(), words.len(), reduction as i32) == 0
        }
    }

    fn transpose(&self, sent: &[u64], received: &mut [u64]) -> bool {
        assert!(sent.len() == self.ranks() && received.len() == self.ranks());
        // SAFETY: both slices have a word for each rank.
        unsafe { (self.transpose)(self.context, sent.as_ptr(), received.as_mut_ptr()) == 0 }
    }

    fn all_to_all(
        &self,
        bytes: usize,
        sent: (&[u8], &[usize]),
        room: (&mut [u8], &[usize]),
    ) -> bool {
        assert!(sent.1[self.ranks()] * bytes <= sent.0.len());
        assert!(room.1[self.ranks()] * bytes <= room.0.len());
        let (from, to) = (sent.0.as_ptr(), room.0.as_mut_ptr());
        // SAFETY: offsets never fall, and the last ones lie within their slices.
        unsafe {
            (self.all_to_all)(self.context, bytes, from, sent.1.as_ptr(), to, room.1.as_ptr()) == 0
        }
    }
}

/// One rank's arguments, as `adapters/mpi/link.h` describes them.
#[repr(C)]
struct Arguments {
    rows: i64,
    row_starts: *const c_void,
    row_ptr: *const c_void,
    col_idx: *const c_void,
    options: *const vmo_options,
    perm: *mut c_void,
    inverse: *mut c_void,
    tree_sizes: *mut c_void,
    fault: *const c_char,
    fault_status: vmo_status,
    is_wide: i32,
    threads: i32,
}

#[unsafe(no_mangle)]
unsafe extern "C" fn vmo_private_order_across_ranks_1(
    link: &Link,
    given: &Arguments,
) -> vmo_status {
    if given.is_wide == 0 { order::<i32>(link, given) } else { order::<i64>(link, given) }
}

unsafe fn order<I: CIndex>(link: &Link, given: &Arguments) -> vmo_status {
    let (team, mut results) = (Team::new(link), None);
    let attempt = || {
        let rows = dimension("rows", given.rows)?;
        let nodes = (2 << link.ranks().ilog2()) - 1;
        let outputs = [
            Output::<I>::optional("perm", given.perm.cast(), rows)?,
            Output::optional("inverse", given.inverse.cast(), rows)?,
            Output::optional("tree_sizes", given.tree_sizes.cast(), nodes)?,
        ];
        let names = ["row_ptr", "col_idx"];
        let lists =
            CompressedArrays::<I>::read(names, rows, given.row_ptr.cast(), given.col_idx.cast())?;
        let row_starts = optional("vtxdist", given.row_starts.cast(), link.ranks() + 1)?;
        let request = RankRequest {
            row_ptr: lists.pointers,
            col_idx: lists.indices,
            row_starts: row_starts.unwrap_or_default(),
            options: &settings(given.options.as_ref()),
            threads: given.threads as usize,
            wants_perm: !given.perm.is_null(),
        };
        results = Some((order_across_ranks(&team, &request)?, outputs));
        Ok(())
    };
    let status = match given.fault_status {
        VMO_OK => guard(attempt),
        status => report(status, &CStr::from_ptr(given.fault).to_string_lossy()),
    };
    let status = agree(&team, status);
    if let (VMO_OK, Some((ordered, [perm, inverse, sizes]))) = (status, results) {
        let index = |row: &u64| (row + ordered.base) as i64;
        perm.fill_numbers(ordered.perm.iter().map(index));
        inverse.fill_numbers(ordered.inverse.iter().map(index));
        sizes.fill_numbers(ordered.sizes.iter().map(|&size| size as i64));
    }
    status
}

/// The status and the message of the lowest rank that has failed. It needs no memory.
unsafe fn agree(team: &Team<'_>, own: vmo_status) -> vmo_status {
    let mut words = [0u64; 1 + MESSAGE_WORDS];
    words[0] = own as u64;
    let text: &mut [u8] = bytemuck::cast_slice_mut(&mut words[1..]);
    text.iter_mut()
        .zip(CStr::from_ptr(vmo_last_error()).to_bytes())
        .for_each(|(to, from)| *to = *from);
    match team.conclude(own != VMO_OK, &mut words) {
        Outcome::Sound => VMO_OK,
        Outcome::Broken => report(VMO_ERROR_INTERNAL, "a collective call of MPI has failed"),
        Outcome::Failed(rank) => {
            let mut line = [0; 8 * MESSAGE_WORDS + 32];
            let mut rest = &mut line[..];
            // The line has room for the longest prefix and the whole text.
            _ = write!(rest, "rank {rank}: ")
                .and(rest.write_all(bytemuck::cast_slice(&words[1..])));
            let text = line.split(|&byte| byte == 0).next().unwrap_or_default();
            report(words[0] as vmo_status, text.utf8_chunks().next().map_or("", |it| it.valid()))
        }
    }
}
