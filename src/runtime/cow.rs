//! The standard `Cow`, except that an owned slice is a [`Buffer`] and not a `Vec`. So it stays under
//! the host's limit and in the host's memory.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;

use super::{Buffer, ToBuffer};

pub(crate) enum Cow<'a, B: Own + ?Sized> {
    Borrowed(&'a B),
    Owned(B::Owned),
}

/// `ToOwned` for this `Cow`.
pub(crate) trait Own {
    type Owned: Borrow<Self>;

    fn own(&self) -> Self::Owned;
}

impl<T: Clone> Own for T {
    type Owned = T;

    fn own(&self) -> T {
        self.clone()
    }
}

impl<T: Clone> Own for [T] {
    type Owned = Buffer<T>;

    fn own(&self) -> Buffer<T> {
        self.to_buffer()
    }
}

impl<B: Own + ?Sized> Cow<'_, B> {
    pub(crate) fn to_mut(&mut self) -> &mut B::Owned {
        if let Self::Borrowed(value) = self {
            *self = Self::Owned(B::own(value));
        }
        let Self::Owned(value) = self else { unreachable!("it has just been copied") };
        value
    }

    pub(crate) fn into_owned(self) -> B::Owned {
        match self {
            Self::Borrowed(value) => value.own(),
            Self::Owned(value) => value,
        }
    }
}

impl<B: Own + ?Sized> Deref for Cow<'_, B> {
    type Target = B;

    #[inline(always)]
    fn deref(&self) -> &B {
        match self {
            Self::Borrowed(value) => value,
            Self::Owned(value) => value.borrow(),
        }
    }
}

impl<B: Own + ?Sized> Clone for Cow<'_, B> {
    fn clone(&self) -> Self {
        match self {
            Self::Borrowed(value) => Self::Borrowed(value),
            Self::Owned(_) => Self::Owned(B::own(self)),
        }
    }
}

impl<B: Own<Owned: Default> + ?Sized> Default for Cow<'_, B> {
    fn default() -> Self {
        Self::Owned(Default::default())
    }
}

impl<T: Clone> FromIterator<T> for Cow<'_, [T]> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Owned(items.into_iter().collect())
    }
}

impl<T: Clone> From<Buffer<T>> for Cow<'_, [T]> {
    fn from(items: Buffer<T>) -> Self {
        Self::Owned(items)
    }
}

impl<'a, T: Clone> From<&'a [T]> for Cow<'a, [T]> {
    fn from(items: &'a [T]) -> Self {
        Self::Borrowed(items)
    }
}

impl<T: Clone> From<Cow<'_, [T]>> for Buffer<T> {
    fn from(items: Cow<'_, [T]>) -> Self {
        items.into_owned()
    }
}

impl<B: Own + PartialEq + ?Sized> PartialEq for Cow<'_, B> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<B: Own + fmt::Debug + ?Sized> fmt::Debug for Cow<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
