//! Seeded random streams (SplitMix64, after Steele, Lea and Flood).

/// A bijection of `u64` in which every output bit depends on every input bit.
#[inline(always)]
pub(crate) fn mix(x: u64) -> u64 {
    let x = (x ^ (x >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let x = (x ^ (x >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ (x >> 31)
}

/// A stream belongs to a subproblem, never to a thread, so results do not depend on scheduling.
#[derive(Clone, Debug)]
pub(crate) struct Random(u64);

impl Random {
    const STRIDE: u64 = 0x9E37_79B9_7F4A_7C15;

    pub(crate) fn new(seed: u64) -> Self {
        Self(mix(seed.wrapping_add(Self::STRIDE)))
    }

    /// An independent stream for the subproblem called `label`.
    pub(crate) fn branch(&self, label: u64) -> Self {
        Self::new(self.0 ^ mix(label.wrapping_add(1)))
    }

    #[inline]
    pub(crate) fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(Self::STRIDE);
        mix(self.0)
    }

    /// Uniform in `0..bound`.
    #[inline]
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// Uniform in [0, 1).
    #[inline]
    pub(crate) fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Uniform in the cube [-1, 1)^4.
    #[inline]
    pub(crate) fn in_cube(&mut self) -> [f32; 4] {
        let bits = self.bits();
        [0, 16, 32, 48].map(|shift| f32::from((bits >> shift) as i16) / 32768.0)
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
