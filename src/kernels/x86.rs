//! The AVX2 and AVX-512 lanes.
//!
//! Both types are private to this file and reach a kernel only through `run_avx2` and
//! `run_avx512`, whose callers have found the instructions. That makes every intrinsic here safe to
//! execute; none of them touches memory.

use std::arch::x86_64::*;
use std::ops::{Add, Div, Mul, Sub};

use bytemuck::cast;
use wide::f32x4;

use super::lanes::{Kernel, Lanes};

macro_rules! instruction_set {
    ($has:ident, $run:ident, $lanes:ident; $($feature:tt),*) => {
        pub(super) fn $has() -> bool {
            $(is_x86_feature_detected!($feature))&&*
        }

        $(#[target_feature(enable = $feature)])*
        pub(super) fn $run<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<$lanes>()
        }
    };
}
instruction_set!(has_avx2, run_avx2, Avx2; "avx2", "bmi1", "bmi2", "popcnt");
instruction_set!(has_avx512, run_avx512, Avx512;
    "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vpopcntdq", "bmi1", "bmi2", "popcnt");

#[derive(Clone, Copy)]
struct Avx2(__m256);

#[derive(Clone, Copy)]
struct Avx512(__m512);

macro_rules! binary {
    ($method:ident, $intrinsic:ident) => {
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: see the top of the file.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    };
}

macro_rules! operators {
    ($lanes:ident: $($operator:ident $method:ident $intrinsic:ident),*) => {$(
        impl $operator for $lanes {
            type Output = Self;
            binary!($method, $intrinsic);
        }
    )*};
}
operators!(Avx2: Add add _mm256_add_ps, Sub sub _mm256_sub_ps);
operators!(Avx2: Mul mul _mm256_mul_ps, Div div _mm256_div_ps);
operators!(Avx512: Add add _mm512_add_ps, Sub sub _mm512_sub_ps);
operators!(Avx512: Mul mul _mm512_mul_ps, Div div _mm512_div_ps);

macro_rules! memory {
    ($width:literal, $splat:ident) => {
        const WIDTH: usize = $width;

        #[inline(always)]
        fn splat(value: f32) -> Self {
            // SAFETY: see the top of the file.
            Self(unsafe { $splat(value) })
        }

        #[inline(always)]
        fn load(values: &[f32]) -> Self {
            Self(bytemuck::pod_read_unaligned(bytemuck::cast_slice(&values[..$width])))
        }

        #[inline(always)]
        fn store(self, values: &mut [f32]) {
            values[..$width].copy_from_slice(&cast::<_, [f32; $width]>(self.0));
        }

        #[inline(always)]
        fn look_up(table: [u8; 16], places: [u8; 32]) -> [u8; 32] {
            // SAFETY: see the top of the file.
            cast(unsafe { _mm256_shuffle_epi8(cast([table; 2]), cast(places)) })
        }
    };
}

impl Avx2 {
    /// Transposes the four-by-four block in each half of the registers.
    #[inline(always)]
    fn transpose([a, b, c, d]: [__m256; 4]) -> [__m256; 4] {
        // SAFETY: see the top of the file.
        unsafe {
            let (low_ab, high_ab) = (_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b));
            let (low_cd, high_cd) = (_mm256_unpacklo_ps(c, d), _mm256_unpackhi_ps(c, d));
            [
                _mm256_shuffle_ps::<0x44>(low_ab, low_cd),
                _mm256_shuffle_ps::<0xEE>(low_ab, low_cd),
                _mm256_shuffle_ps::<0x44>(high_ab, high_cd),
                _mm256_shuffle_ps::<0xEE>(high_ab, high_cd),
            ]
        }
    }
}

impl Lanes for Avx2 {
    memory!(8, _mm256_set1_ps);
    binary!(min, _mm256_min_ps);
    binary!(max, _mm256_max_ps);

    #[inline(always)]
    fn load_axes(points: &[f32x4]) -> [Self; 4] {
        let p = &points[..8];
        let pairs = [[p[0], p[4]], [p[1], p[5]], [p[2], p[6]], [p[3], p[7]]];
        let [x, y, z, w] = Self::transpose(cast(pairs));
        [Self(x), Self(y), Self(z), Self(w)]
    }

    #[inline(always)]
    fn store_axes([x, y, z, w]: [Self; 4], points: &mut [f32x4]) {
        let p: [f32x4; 8] = cast(Self::transpose([x.0, y.0, z.0, w.0]));
        points[..8].copy_from_slice(&[p[0], p[2], p[4], p[6], p[1], p[3], p[5], p[7]]);
    }

    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            Self(_mm256_blendv_ps(
                otherwise.0,
                then.0,
                _mm256_cmp_ps::<_CMP_LT_OQ>(self.0, other.0),
            ))
        }
    }

    #[inline(always)]
    fn store_bytes(self, bytes: &mut [u8]) {
        // SAFETY: see the top of the file.
        let packed = unsafe {
            let [low, high]: [__m128i; 2] = cast(_mm256_cvttps_epi32(self.0));
            let words = _mm_packs_epi32(low, high);
            _mm_cvtsi128_si64(_mm_packs_epi16(words, words))
        };
        bytes[..8].copy_from_slice(&packed.to_le_bytes());
    }
}

impl Avx512 {
    const HALVES: [i32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 19, 20, 21, 22, 23];

    /// The lanes of `a` and `b` that `first` lists, and those that are `step` further on.
    #[inline(always)]
    fn pick(a: __m512, b: __m512, first: [i32; 16], step: i32) -> (__m512, __m512) {
        // SAFETY: see the top of the file.
        unsafe {
            let second = _mm512_add_epi32(cast(first), _mm512_set1_epi32(step));
            (_mm512_permutex2var_ps(a, cast(first), b), _mm512_permutex2var_ps(a, second, b))
        }
    }
}

impl Lanes for Avx512 {
    memory!(16, _mm512_set1_ps);
    binary!(min, _mm512_min_ps);
    binary!(max, _mm512_max_ps);

    #[inline(always)]
    fn load_axes(points: &[f32x4]) -> [Self; 4] {
        const TWO_AXES: [i32; 16] = [0, 4, 8, 12, 16, 20, 24, 28, 1, 5, 9, 13, 17, 21, 25, 29];
        let [a, b, c, d] = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&points[..16]));
        let (first, second) = (Self::pick(a, b, TWO_AXES, 2), Self::pick(c, d, TWO_AXES, 2));
        let (x, y) = Self::pick(first.0, second.0, Self::HALVES, 8);
        let (z, w) = Self::pick(first.1, second.1, Self::HALVES, 8);
        [Self(x), Self(y), Self(z), Self(w)]
    }

    #[inline(always)]
    fn store_axes([x, y, z, w]: [Self; 4], points: &mut [f32x4]) {
        const FOUR_POINTS: [i32; 16] = [0, 8, 16, 24, 1, 9, 17, 25, 2, 10, 18, 26, 3, 11, 19, 27];
        let xy = Self::pick(x.0, y.0, Self::HALVES, 8);
        let zw = Self::pick(z.0, w.0, Self::HALVES, 8);
        let (a, b) = Self::pick(xy.0, zw.0, FOUR_POINTS, 4);
        let (c, d) = Self::pick(xy.1, zw.1, FOUR_POINTS, 4);
        points[..16].copy_from_slice(&cast::<_, [f32x4; 16]>([a, b, c, d]));
    }

    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            let less = _mm512_cmp_ps_mask::<_CMP_LT_OQ>(self.0, other.0);
            Self(_mm512_mask_blend_ps(less, otherwise.0, then.0))
        }
    }

    #[inline(always)]
    fn store_bytes(self, bytes: &mut [u8]) {
        // SAFETY: see the top of the file.
        let packed = unsafe { _mm512_cvtepi32_epi8(_mm512_cvttps_epi32(self.0)) };
        bytes[..16].copy_from_slice(&cast::<_, [u8; 16]>(packed));
    }
}
