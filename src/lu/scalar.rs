//! The two kinds of number that the solver works in.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::ops::{AddAssign, Mul, MulAssign, SubAssign};

use matrixmultiply::CGemmOption::Standard;
use num_complex::Complex64;

use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Buffer;
use crate::sparse::Values;

/// `f64` or [`Complex64`].
#[expect(private_bounds)]
pub trait Scalar: Number {}

impl Scalar for f64 {}
impl Scalar for Complex64 {}

/// What the solver needs of a number. It is private so that its methods are no part of the interface.
pub(super) trait Number:
    bytemuck::Pod
    + PartialEq
    + Debug
    + Display
    + Send
    + Sync
    + AddAssign
    + SubAssign
    + MulAssign
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
{
    const ZERO: Self;

    /// The larger of |re| and |im|: within a factor of 1.5 of the modulus, and cheaper.
    fn size(self) -> f64;

    fn modulus(self) -> f64;

    fn finite(self) -> bool;

    fn reciprocal(self) -> Self;

    fn conjugate(self) -> Self;

    /// The values in this type, if they fit it.
    fn convert<'a>(values: &'a Values<'_>) -> Option<Cow<'a, [Self]>>;

    fn as_values(values: &[Self]) -> Values<'_>;

    /// C -= A B for an `m` by `k` A and a `k` by `n` B, all with columns `stride` apart.
    ///
    /// # Safety
    /// All three must be in bounds, and C must share no item with A or B.
    unsafe fn subtract_product(
        shape: [usize; 3],
        stride: isize,
        a: *const Self,
        b: *const Self,
        c: *mut Self,
    );
}

impl Number for f64 {
    const ZERO: Self = 0.0;

    #[inline(always)]
    fn size(self) -> f64 {
        self.abs()
    }

    #[inline(always)]
    fn modulus(self) -> f64 {
        self.abs()
    }

    #[inline(always)]
    fn finite(self) -> bool {
        self.is_finite()
    }

    #[inline(always)]
    fn reciprocal(self) -> Self {
        self.recip()
    }

    #[inline(always)]
    fn conjugate(self) -> Self {
        self
    }

    fn convert<'a>(values: &'a Values<'_>) -> Option<Cow<'a, [Self]>> {
        match values {
            Values::Real(values) => Some(Cow::Borrowed(values)),
            _ => None,
        }
    }

    fn as_values(values: &[Self]) -> Values<'_> {
        Values::Real(values.into())
    }

    unsafe fn subtract_product(
        [m, k, n]: [usize; 3],
        stride: isize,
        a: *const Self,
        b: *const Self,
        c: *mut Self,
    ) {
        // SAFETY: the caller's promises are those that `dgemm` asks for.
        unsafe {
            matrixmultiply::dgemm(m, k, n, -1.0, a, 1, stride, b, 1, stride, 1.0, c, 1, stride);
        }
    }
}

impl Number for Complex64 {
    const ZERO: Self = Self::new(0.0, 0.0);

    #[inline(always)]
    fn size(self) -> f64 {
        self.re.abs().max(self.im.abs())
    }

    #[inline(always)]
    fn modulus(self) -> f64 {
        self.norm()
    }

    #[inline(always)]
    fn finite(self) -> bool {
        self.is_finite()
    }

    #[inline(always)]
    fn reciprocal(self) -> Self {
        // Dividing by the size first keeps the squares from overflowing.
        (self / self.size()).inv() / self.size()
    }

    #[inline(always)]
    fn conjugate(self) -> Self {
        self.conj()
    }

    fn convert<'a>(values: &'a Values<'_>) -> Option<Cow<'a, [Self]>> {
        match values {
            Values::Pattern => None,
            Values::Real(values) => Some(Buffer::from_iter(values.iter().map(Self::from)).into()),
            Values::Complex(values) => Some(Cow::Borrowed(values)),
        }
    }

    fn as_values(values: &[Self]) -> Values<'_> {
        Values::Complex(values.into())
    }

    unsafe fn subtract_product(
        [m, k, n]: [usize; 3],
        stride: isize,
        a: *const Self,
        b: *const Self,
        c: *mut Self,
    ) {
        let (a, b, c, minus, plus) = (a.cast(), b.cast(), c.cast(), [-1.0, 0.0], [1.0, 0.0]);
        // SAFETY: the caller's promises are those that `zgemm` asks for, and a `Complex64` is
        // laid out as two doubles.
        unsafe {
            matrixmultiply::zgemm(
                Standard, Standard, m, k, n, minus, a, 1, stride, b, 1, stride, plus, c, 1, stride,
            );
        }
    }
}

/// The largest [`size`](Number::size) among `items`; 0 if there are none.
#[inline]
pub(super) fn largest<T: Scalar>(items: &[T]) -> f64 {
    // Independent lanes and a plain comparison let this compile to vector maxima.
    let larger = |most: f64, size: f64| if size > most { size } else { most };
    let (groups, rest) = items.as_chunks::<4>();
    let lanes = groups.iter().fold([0.0; 4], |most, group| {
        std::array::from_fn(|lane| larger(most[lane], group[lane].size()))
    });
    rest.iter().map(|item| item.size()).chain(lanes).fold(0.0, larger)
}

/// `target -= source * factor`.
#[inline(always)]
pub(super) fn subtract_multiple<T: Scalar>(target: &mut [T], source: &[T], factor: T) {
    target.iter_mut().zip(source).for_each(|(target, &source)| *target -= source * factor);
}

pub(super) fn check_finite<T: Scalar>(name: &str, items: &[T]) -> Result<()> {
    match items.iter().position(|item| !item.finite()) {
        Some(at) => Err(Error::of_value(ErrorKind::NotFinite, name, Some(at), items[at], "")),
        None => Ok(()),
    }
}
