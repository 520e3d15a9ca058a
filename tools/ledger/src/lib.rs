//! The memory in which every process of an audit records its calls, and from which the launcher
//! writes the report.
//!
//! It is a file that all of them map, so a crash or an `exec` loses nothing. Zeros are an empty
//! ledger. Every field is atomic and nobody ever waits, since a process may stop at any instruction.

#![no_std]
#![forbid(unsafe_code)]

mod table;

use core::ffi::CStr;
use core::sync::atomic::AtomicU64;

pub use table::{Number, Table, Text};

/// The variable that holds the path of the file.
pub const VARIABLE: &CStr = c"OXPRINTF_AUDIT_LEDGER";

/// How a ledger of this layout starts.
pub const MAGIC: u64 = u64::from_be_bytes(*b"oxaudit\0") ^ size_of::<Ledger>() as u64;

#[repr(C)]
pub struct Ledger {
    pub magic: AtomicU64,
    /// How often the library was loaded.
    pub programs: Number,
    /// The nanoseconds that the audit itself took.
    pub overhead: Number,
    pub functions: Table<Function, 128>,
    pub formats: Table<Cost, 8192>,
    /// Calls that oxprintf would answer otherwise.
    pub differences: Table<Finding, 2048>,
    /// Calls that could not be compared.
    pub doubts: Table<Finding, 128>,
}

#[repr(C)]
pub struct Function {
    pub name: Text<24>,
    pub calls: Number,
}

/// The time that the calls with one format took.
#[repr(C)]
pub struct Cost {
    pub calls: Number,
    /// For the C library and for oxprintf. Each call's time includes one reading of the clock.
    pub nanoseconds: [Number; 2],
    pub format: Text<96>,
}

/// One format with one [`Verdict`]. The details are those of its first such call.
#[repr(C)]
pub struct Finding {
    pub calls: Number,
    /// The place of the verdict in [`Verdict::ALL`].
    pub verdict: Number,
    pub function: Text<24>,
    pub format: Text<240>,
    /// Those of the C library and of oxprintf, if the verdict is [`Verdict::Differs`].
    pub outputs: [Output; 2],
}

#[repr(C)]
pub struct Output {
    pub result: Number,
    pub error: Number,
    /// How many characters come before the text, which is the part around the first difference.
    pub skipped: Number,
    pub text: Text<120>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    Differs,
    /// The C library does not know a conversion, and so reads the later arguments out of step.
    TakesOtherArguments,
    RefusesCount,
    /// A conversion that goes to glibc. It may have a handler, which must not run twice.
    Registered,
    /// A `%n` that could not be taken out, and which must not store twice.
    MayCount,
    /// The real call gave another text than the same call aside.
    ReadsItsOutput,
    TooLong,
}

impl Verdict {
    pub const ALL: [Self; 7] = [
        Self::Differs,
        Self::TakesOtherArguments,
        Self::RefusesCount,
        Self::Registered,
        Self::MayCount,
        Self::ReadsItsOutput,
        Self::TooLong,
    ];

    pub fn is_difference(self) -> bool {
        matches!(self, Self::Differs | Self::TakesOtherArguments | Self::RefusesCount)
    }
}
