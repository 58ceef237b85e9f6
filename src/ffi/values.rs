//! Arrays of doubles that hold real or complex numbers.

use super::arrays::{choice, input};
use crate::{Error, ErrorKind, Result, Values};

/// No values: only the positions of the entries are known.
pub const VMO_FIELD_PATTERN: i32 = 0;
/// One double for each value.
pub const VMO_FIELD_REAL: i32 = 1;
/// Two doubles for each value, the real part first, as in `double complex`.
pub const VMO_FIELD_COMPLEX: i32 = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Field {
    Pattern,
    Real,
    Complex,
}

impl Field {
    pub(super) fn read(field: i32) -> Result<Self> {
        choice(
            "field",
            field,
            &[Self::Pattern, Self::Real, Self::Complex].map(|it| (it.code(), it)),
        )
    }

    pub(super) fn real_unless_null(values: *const f64) -> Self {
        if values.is_null() { Self::Pattern } else { Self::Real }
    }

    pub(super) fn code(self) -> i32 {
        match self {
            Self::Pattern => VMO_FIELD_PATTERN,
            Self::Real => VMO_FIELD_REAL,
            Self::Complex => VMO_FIELD_COMPLEX,
        }
    }

    /// Refuses a caller's `field` that is not this one, which `holder` has.
    pub(super) fn expect(self, field: i32, holder: &str) -> Result<()> {
        let name = |field| match field {
            Self::Pattern => "VMO_FIELD_PATTERN",
            Self::Real => "VMO_FIELD_REAL",
            Self::Complex => "VMO_FIELD_COMPLEX",
        };
        let (given, held) = (name(Self::read(field)?), name(self));
        if given == held {
            return Ok(());
        }
        Err(Error::refusing("field", given, format!("that of {holder} is {held}")))
    }

    /// The caller's `len` values, borrowed.
    pub(super) unsafe fn input<'a>(self, values: *const f64, len: usize) -> Result<Values<'a>> {
        Ok(match self {
            Self::Pattern => Values::Pattern,
            Self::Real => Values::Real(input("values", values, len)?.into()),
            Self::Complex => Values::Complex(input("values", values.cast(), len)?.into()),
        })
    }

    /// [`Field::input`] for values that must all be finite.
    pub(super) unsafe fn finite<'a>(self, values: *const f64, len: usize) -> Result<Values<'a>> {
        let values = self.input(values, len)?;
        let (doubles, each) = (doubles(&values).1, if self == Self::Complex { 2 } else { 1 });
        if let Some(at) = doubles.iter().position(|double| !double.is_finite()) {
            return Err(Error::of_value(
                ErrorKind::NotFinite,
                "values",
                Some(at / each),
                doubles[at],
                "",
            ));
        }
        Ok(values)
    }
}

/// A number that is neither a NaN nor an infinity.
pub(super) fn finite(name: &str, number: f64) -> Result<f64> {
    if number.is_finite() {
        return Ok(number);
    }
    Err(Error::of_value(ErrorKind::NotFinite, name, None, number, ""))
}

/// The field of some values, and the doubles that they are made of.
pub(super) fn doubles<'a>(values: &'a Values<'_>) -> (Field, &'a [f64]) {
    match values {
        Values::Pattern => (Field::Pattern, &[]),
        Values::Real(values) => (Field::Real, values),
        Values::Complex(values) => (Field::Complex, bytemuck::cast_slice(values)),
    }
}
