//! Chooses an instruction set, once.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub(super) use super::lanes::Kernel;
use crate::runtime::Buffer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Path(InstructionSet);

impl Path {
    /// In the order of [`InstructionSet`]. Only those that [`available`](Self::available) keeps may run.
    const ALL: &[Self] = &[
        Self(InstructionSet::Baseline),
        #[cfg(target_arch = "x86_64")]
        Self(InstructionSet::Avx2),
        #[cfg(target_arch = "x86_64")]
        Self(InstructionSet::Avx512),
    ];

    /// Every path that can run here, narrowest first.
    pub(crate) fn available() -> Buffer<Self> {
        let can_run = |path: &Self| match path.0 {
            InstructionSet::Baseline => true,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => super::x86::has_avx2(),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => super::x86::has_avx512(),
        };
        Self::ALL.iter().copied().filter(can_run).collect()
    }

    /// The path that `VMO_SIMD` names if it can run here, and otherwise the widest.
    #[inline]
    pub(crate) fn chosen() -> Self {
        // Threads that race here store the same choice. A lock could be inherited, held, by a
        // forked child.
        static CHOSEN: AtomicUsize = AtomicUsize::new(usize::MAX);
        Self::ALL.get(CHOSEN.load(Relaxed)).copied().unwrap_or_else(|| {
            let (paths, wanted) =
                (Self::available(), std::env::var("VMO_SIMD").unwrap_or_default());
            let named = paths.iter().find(|path| path.name().eq_ignore_ascii_case(&wanted));
            let path = *named.unwrap_or(&paths[paths.len() - 1]);
            CHOSEN.store(path.0 as usize, Relaxed);
            path
        })
    }

    pub(crate) fn name(self) -> &'static str {
        match self.0 {
            InstructionSet::Baseline => "baseline",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => "avx512",
        }
    }

    #[inline]
    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            InstructionSet::Baseline => kernel.run::<wide::f32x4>(),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: a `Path` comes only from `available`, which found these instructions.
            InstructionSet::Avx2 => unsafe { super::x86::run_avx2(kernel) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            InstructionSet::Avx512 => unsafe { super::x86::run_avx512(kernel) },
        }
    }
}
