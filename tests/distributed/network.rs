//! Collectives among threads. They count their traffic, and fail where MPI would hang: when ranks
//! make different calls, or one has returned.

use std::ffi::c_void;
use std::sync::{Condvar, Mutex, RwLock};
use std::{ptr, slice};

/// As in `adapters/mpi/link.h`.
#[repr(C)]
pub struct Link {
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

#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    pub reductions: usize,
    pub transposes: usize,
    pub exchanges: usize,
    /// Those of the exchanges that are not empty, to other ranks.
    pub messages: usize,
    pub bytes_sent: usize,
    pub bytes_received: usize,
    pub bytes_reduced: usize,
}

/// Which collective a rank has entered, and the size that all must agree on.
type Signature = (&'static str, usize);

#[derive(Default)]
struct Meeting {
    arrived: usize,
    number: usize,
    signature: Signature,
    is_broken: bool,
}

pub struct Network {
    ranks: usize,
    meeting: Mutex<Meeting>,
    ended: Condvar,
    /// The addresses of the items and of the offsets that each rank has put up.
    posted: RwLock<Vec<[usize; 2]>>,
}

impl Network {
    pub fn new(ranks: usize) -> Self {
        let posted = RwLock::new(vec![[0; 2]; ranks]);
        Self { ranks, meeting: Mutex::default(), ended: Condvar::new(), posted }
    }

    /// Waits for all ranks. The last to come runs `action` for all.
    fn meet(&self, signature: Signature, action: impl FnOnce()) -> bool {
        let mut meeting = self.meeting.lock().unwrap();
        meeting.is_broken |= meeting.arrived > 0 && meeting.signature != signature;
        (meeting.arrived, meeting.signature) = (meeting.arrived + 1, signature);
        if meeting.arrived == self.ranks && !meeting.is_broken {
            action();
            (meeting.arrived, meeting.number) = (0, meeting.number + 1);
            self.ended.notify_all();
            return true;
        }
        if meeting.is_broken {
            self.ended.notify_all();
        }
        let number = meeting.number;
        let is_open = |it: &mut Meeting| it.number == number && !it.is_broken;
        self.ended.wait_while(meeting, is_open).unwrap().number != number
    }

    /// Runs one rank's call. It panics if the ranks did not all make the same collective calls.
    pub fn join<T>(&self, rank: usize, call: impl FnOnce(&Link) -> T) -> (T, Traffic) {
        let mut port = Port { network: self, rank, traffic: Traffic::default() };
        let (context, ranks) = ((&raw mut port).cast(), self.ranks as i32);
        let result =
            call(&Link { context, rank: rank as i32, ranks, all_reduce, transpose, all_to_all });
        assert!(self.meet(("the end", 0), || ()), "the ranks would hang");
        (result, port.traffic)
    }
}

struct Port<'a> {
    network: &'a Network,
    rank: usize,
    traffic: Traffic,
}

impl Port<'_> {
    fn post<T>(&self, items: *const T, offsets: *const usize) {
        let addresses = [items.expose_provenance(), offsets.expose_provenance()];
        self.network.posted.write().unwrap()[self.rank] = addresses;
    }

    /// Lets `read` see what all ranks have posted, while all wait.
    fn read_all(&self, signature: Signature, read: impl FnOnce(&[[usize; 2]]) -> bool) -> i32 {
        let is_read =
            self.network.meet(signature, || ()) && read(&self.network.posted.read().unwrap());
        i32::from(!(self.network.meet(signature, || ()) && is_read))
    }
}

unsafe extern "C" fn all_reduce(
    port: *mut c_void,
    words: *mut u64,
    count: usize,
    is_max: i32,
) -> i32 {
    // SAFETY: the context is this thread's port.
    let port = unsafe { &mut *port.cast::<Port<'_>>() };
    port.traffic.reductions += 1;
    port.traffic.bytes_reduced += 8 * count;
    port.post(words, ptr::null());
    let reduce = || {
        // SAFETY: each rank has posted `count` words of its own, and waits.
        let of = |it: &[usize; 2]| unsafe {
            slice::from_raw_parts_mut(ptr::with_exposed_provenance_mut::<u64>(it[0]), count)
        };
        let posted = port.network.posted.read().unwrap();
        let all = of(&posted[0]);
        for other in posted[1..].iter().map(of) {
            for (word, &own) in all.iter_mut().zip(&*other) {
                *word = if is_max == 0 {
                    word.wrapping_add(own)
                } else {
                    (*word as i64).max(own as i64) as u64
                };
            }
        }
        posted[1..].iter().for_each(|other| of(other).copy_from_slice(all));
    };
    i32::from(!port.network.meet((if is_max == 0 { "sum" } else { "max" }, count), reduce))
}

unsafe extern "C" fn transpose(port: *mut c_void, sent: *const u64, received: *mut u64) -> i32 {
    // SAFETY: the context is this thread's port.
    let port = unsafe { &mut *port.cast::<Port<'_>>() };
    port.traffic.transposes += 1;
    port.post(sent, ptr::null());
    port.read_all(("transpose", 0), |posted| {
        for (from, &[words, _]) in posted.iter().enumerate() {
            // SAFETY: both arrays have a word for each rank.
            unsafe {
                *received.add(from) = *ptr::with_exposed_provenance::<u64>(words).add(port.rank)
            };
        }
        true
    })
}

unsafe extern "C" fn all_to_all(
    port: *mut c_void,
    item_bytes: usize,
    sent: *const u8,
    sent_offsets: *const usize,
    received: *mut u8,
    received_offsets: *const usize,
) -> i32 {
    // SAFETY: the context is this thread's port.
    let port = unsafe { &mut *port.cast::<Port<'_>>() };
    // SAFETY: offsets have an item for each rank, and one more.
    let span = |offsets: *const usize, rank: usize| unsafe {
        item_bytes * *offsets.add(rank)..item_bytes * *offsets.add(rank + 1)
    };
    port.traffic.exchanges += 1;
    for other in (0..port.network.ranks).filter(|&other| other != port.rank) {
        port.traffic.messages += usize::from(!span(sent_offsets, other).is_empty());
        port.traffic.bytes_sent += span(sent_offsets, other).len();
        port.traffic.bytes_received += span(received_offsets, other).len();
    }
    port.post(sent, sent_offsets);
    port.read_all(("exchange", item_bytes), |posted| {
        posted.iter().enumerate().all(|(from, &[items, offsets])| {
            let source = span(ptr::with_exposed_provenance(offsets), port.rank);
            let (items, room) =
                (ptr::with_exposed_provenance::<u8>(items), span(received_offsets, from));
            let length = source.len().min(room.len());
            // SAFETY: each span lies within its array, and the sender waits.
            unsafe { received.add(room.start).copy_from(items.add(source.start), length) };
            source.len() == room.len()
        })
    })
}
