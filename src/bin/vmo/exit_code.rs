//! The exit codes.

/// The numbers are documented, and scripts depend on them.
#[derive(Clone, Copy)]
pub enum Code {
    Other = 1,
    Usage = 2,
    Malformed = 3,
    Io = 4,
    TooLarge = 5,
    Singular = 6,
    OutOfMemory = 7,
}
