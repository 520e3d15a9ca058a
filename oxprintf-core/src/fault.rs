//! Why a call fails.

/// The reason that formatting stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// The format ends inside a conversion, or holds one that is not valid.
    InvalidFormat,
    /// A width, a precision or the total length passes `INT_MAX`.
    Overflow,
    /// A wide character has no encoding.
    Unencodable,
    /// The conversion is not in this build, or has no meaning here.
    Unsupported,
    /// `%n` was not allowed to store.
    CountRefused,
    /// The format needs more arguments than were given.
    MissingArgument,
    /// An argument has another type than its conversion takes.
    WrongType,
    /// An integer does not fit the type that its conversion takes.
    OutOfRange,
    /// The destination, or the handler, reported a failure.
    Output,
    /// The text is longer than the caller's limit.
    TooLong,
    /// An allocation failed.
    OutOfMemory,
    /// Only the host's own printf can print the format. The sink got no text, and the arguments are
    /// back at the first one. No call of the Rust API ends so.
    #[doc(hidden)]
    Foreign,
}
