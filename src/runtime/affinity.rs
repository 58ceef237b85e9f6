//! The CPUs that a thread may run on. Only Linux is asked; elsewhere nothing is known or changed.

/// A set of CPUs, as the kernel's mask.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub(super) struct Cpus([usize; WORDS]);

/// Room for the 8,192 CPUs that Linux can be built for.
const WORDS: usize = 8192 / BITS;
const BITS: usize = usize::BITS as usize;

#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
impl Cpus {
    pub(super) const NONE: Self = Self([0; WORDS]);

    pub(super) fn insert(&mut self, cpu: usize) {
        if let Some(word) = self.0.get_mut(cpu / BITS) {
            *word |= 1 << (cpu % BITS);
        }
    }

    pub(super) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

#[cfg(target_os = "linux")]
impl Cpus {
    /// Those of the calling thread.
    pub(super) fn of_thread() -> Option<Self> {
        Self::of(0)
    }

    /// Those of the process that started this one, such as a launcher of ranks.
    pub(super) fn of_parent() -> Option<Self> {
        // SAFETY: the call has no arguments and cannot fail.
        Some(unsafe { libc::getppid() }).filter(|&parent| parent > 0).and_then(Self::of)
    }

    fn of(task: libc::pid_t) -> Option<Self> {
        let mut cpus = Self::NONE;
        // SAFETY: the call writes no more than the size that it is given.
        let status =
            unsafe { libc::sched_getaffinity(task, size_of::<Self>(), cpus.0.as_mut_ptr().cast()) };
        (status == 0).then_some(cpus)
    }

    /// Lets the calling thread run on these. If the system refuses, it stays where it is.
    pub(super) fn adopt(&self) {
        // SAFETY: the call reads no more than the size that it is given.
        unsafe { libc::sched_setaffinity(0, size_of::<Self>(), self.0.as_ptr().cast()) };
    }
}

#[cfg(not(target_os = "linux"))]
impl Cpus {
    pub(super) fn of_thread() -> Option<Self> {
        None
    }

    pub(super) fn of_parent() -> Option<Self> {
        None
    }

    pub(super) fn adopt(&self) {}
}
