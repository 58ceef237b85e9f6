//! METIS, Scotch and AMD with 32-bit indices, loaded at run time so that nothing links to them.

use std::ffi::{CStr, c_int, c_void};
use std::ptr::{null, null_mut};

use crate::common::Result;
use crate::graph::Graph;

/// An ordering call that gives `perm[new] = old`.
pub type Call = Box<dyn Fn(&Graph) -> Result<Vec<i32>>>;

type In = *const i32;
type Out = *mut i32;
type Handle = *mut c_void;

#[derive(Clone, Copy)]
pub enum Peer {
    Metis,
    Scotch,
    Amd,
}

impl Peer {
    const ALL: [Self; 3] = [Self::Metis, Self::Scotch, Self::Amd];

    pub fn name(self) -> &'static str {
        match self {
            Self::Metis => "METIS",
            Self::Scotch => "Scotch",
            Self::Amd => "AMD",
        }
    }

    pub fn named(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|peer| peer.name().eq_ignore_ascii_case(name));
        Ok(found.ok_or_else(|| format!("{name} is no peer: choose metis, scotch or amd"))?)
    }

    pub fn load(self) -> Result<Call> {
        match self {
            Self::Metis => metis(),
            Self::Scotch => scotch(),
            Self::Amd => amd(),
        }
    }
}

fn metis() -> Result<Call> {
    type NodeNd = unsafe extern "C" fn(In, In, In, In, In, Out, Out) -> c_int;
    // SAFETY: this is the declaration in metis.h.
    let order: NodeNd =
        unsafe { Library::open(&[c"libmetis.so.5", c"libmetis.so"])?.get(c"METIS_NodeND")? };
    Ok(Box::new(move |graph| {
        let (len, offsets, edges) = arrays(graph);
        let (mut perm, mut inverse) = (vec![0; graph.len()], vec![0; graph.len()]);
        // SAFETY: the graph is valid and counted from 0, so it is only read; each output has `len` items.
        let status = unsafe {
            order(&len, offsets, edges, null(), null(), perm.as_mut_ptr(), inverse.as_mut_ptr())
        };
        expect(status, 1).map(|()| perm)
    }))
}

fn amd() -> Result<Call> {
    type Order = unsafe extern "C" fn(i32, In, In, Out, *const f64, *mut f64) -> c_int;
    let library = Library::open(&[c"libamd.so", c"libamd.so.3", c"libamd.so.2"])?;
    // SAFETY: this is the declaration in amd.h.
    let order: Order = unsafe { library.get(c"amd_order")? };
    Ok(Box::new(move |graph| {
        let ((len, offsets, edges), mut perm) = (arrays(graph), vec![0; graph.len()]);
        // SAFETY: the graph is valid, and the output has `len` items.
        let status = unsafe { order(len, offsets, edges, perm.as_mut_ptr(), null(), null_mut()) };
        expect(status, 0).map(|()| perm)
    }))
}

fn scotch() -> Result<Call> {
    type Init = unsafe extern "C" fn(Handle) -> c_int;
    type Exit = unsafe extern "C" fn(Handle);
    type Build = unsafe extern "C" fn(Handle, i32, i32, In, In, In, In, i32, In, In) -> c_int;
    type Order = unsafe extern "C" fn(Handle, Handle, Out, Out, Out, Out, Out) -> c_int;
    // Scotch leaves its error routines to a second library.
    Library::open(&[c"libscotcherr.so", c"libscotcherr-7.0.so"])?;
    let library = Library::open(&[c"libscotch.so", c"libscotch-7.0.so"])?;
    // SAFETY: these are the declarations in scotch.h; the first is there at every index width.
    let (inits, build, order, exits): ([Init; 2], Build, Order, [Exit; 2]) = unsafe {
        if library.get::<unsafe extern "C" fn() -> c_int>(c"SCOTCH_numSizeof")?() != 4 {
            return Err("this Scotch does not have 32-bit indices".into());
        }
        (
            [library.get(c"SCOTCH_graphInit")?, library.get(c"SCOTCH_stratInit")?],
            library.get(c"SCOTCH_graphBuild")?,
            library.get(c"SCOTCH_graphOrder")?,
            [library.get(c"SCOTCH_graphExit")?, library.get(c"SCOTCH_stratExit")?],
        )
    };
    Ok(Box::new(move |graph| {
        let ((len, offsets, edges), mut perm) = (arrays(graph), vec![0; graph.len()]);
        let (mut rooms, none) = ([[0f64; 128]; 2], null_mut());
        let [handle, strategy]: [Handle; 2] = rooms.each_mut().map(|room| room.as_mut_ptr().cast());
        let arcs = graph.neighbours.len() as i32;
        // SAFETY: each room is far larger than the opaque structure that it holds, the graph is valid
        // and outlives its handle, and the output has `len` items.
        unsafe {
            expect(inits[0](handle) | inits[1](strategy), 0)?;
            expect(build(handle, 0, len, offsets, null(), null(), null(), arcs, edges, null()), 0)?;
            let status = order(handle, strategy, none, perm.as_mut_ptr(), none, none, none);
            exits[1](strategy);
            exits[0](handle);
            expect(status, 0).map(|()| perm)
        }
    }))
}

fn arrays(graph: &Graph) -> (i32, In, In) {
    (graph.len() as i32, graph.offsets.as_ptr(), graph.neighbours.as_ptr())
}

fn expect(status: c_int, good: c_int) -> Result<()> {
    if status == good { Ok(()) } else { Err(format!("the library returned {status}").into()) }
}

/// A shared library, which stays loaded until the process ends.
struct Library(Handle);

impl Library {
    /// The first of `names` that loads.
    fn open(names: &[&CStr]) -> Result<Self> {
        // SAFETY: each name ends in a NUL, and these libraries may be loaded at any time.
        let open = |name: &&CStr| unsafe {
            libc::dlopen(name.as_ptr(), libc::RTLD_NOW | libc::RTLD_GLOBAL)
        };
        let handle = names.iter().map(open).find(|handle| !handle.is_null());
        Ok(Self(handle.ok_or_else(|| format!("{} is not installed", names[0].to_string_lossy()))?))
    }

    /// # Safety
    /// `F` must be a pointer to a function of the symbol's type.
    unsafe fn get<F: Copy>(&self, name: &CStr) -> Result<F> {
        // SAFETY: the handle is open, and the name ends in a NUL.
        let symbol = unsafe { libc::dlsym(self.0, name.as_ptr()) };
        if symbol.is_null() {
            return Err(format!("the library has no {}", name.to_string_lossy()).into());
        }
        // SAFETY: the caller vouches for the type.
        Ok(unsafe { std::mem::transmute_copy(&symbol) })
    }
}
