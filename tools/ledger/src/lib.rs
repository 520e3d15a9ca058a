//! The memory in which every process of an audit records its calls, and from which the launcher
//! writes the report.
//!
//! All processes of one user share one ledger, so a crash or an `exec` loses nothing. Zeros are an
//! empty ledger. Every field is atomic and nobody ever waits, since a process may stop at any
//! instruction.
//!
//! It is System V shared memory. Unlike a file, that cannot be deleted or cut short under the audit,
//! is not bound by `ulimit -f`, and needs no descriptor that a program could see or close.

#![no_std]
#![forbid(unsafe_code)]

mod table;
mod ticket;

use core::ffi::CStr;
use core::sync::atomic::AtomicU64;

pub use table::{Number, Table, Text, key_of};
pub use ticket::{Ticket, confinement};

/// The variable that holds the [`Ticket`].
pub const VARIABLE: &CStr = c"OXPRINTF_AUDIT_LEDGER";

/// The name of the file that the audit preloads.
pub const LIBRARY: &CStr = c"liboxprintf_audit.so";

#[repr(C)]
pub struct Ledger {
    /// That of the ticket.
    pub secret: AtomicU64,
    pub lanes: [Lane; LANES],
    /// Calls in a sandbox, where the audit reads no clock.
    pub untimed: Number,
    /// Calls whose time a stream decides, and not the formatter. They count as no faster.
    pub bound_by_stream: Number,
    pub programs: Table<Program, 4096>,
    pub definitions: Table<Definition, 256>,
    pub functions: Table<Function, 128>,
    pub formats: Table<Cost, 8192>,
    /// Calls that oxprintf would answer otherwise.
    pub differences: Table<Finding, 2048>,
    /// Calls that could not be compared.
    pub doubts: Table<Finding, 128>,
}

impl Ledger {
    pub fn program(&self, path: &[u8]) -> &Program {
        self.programs.entry(key_of(path), |new| new.path.set(path.iter().copied()))
    }
}

pub const LANES: usize = 128;

/// What a call counts before its first and after its last reading of the clock. Threads spread over the
/// lanes, since their waiting for one cache line would pass for the program's own time.
#[repr(C, align(64))]
pub struct Lane {
    /// Comparisons that are under way, or in which the process ended.
    pub unfinished: Number,
    /// The nanoseconds that the audit itself took.
    pub overhead: Number,
}

/// Whoever starts a program announces it, and the program then says that it has arrived. What is
/// announced and never arrives is what the audit has missed.
#[repr(C)]
pub struct Program {
    /// As it was given to `exec`.
    pub path: Text<240>,
    /// Where it was started, if the path is relative.
    pub folder: Text<240>,
    pub announced: Number,
    /// Starts with an environment that has lost the preload.
    pub without_preload: Number,
    pub arrived: Number,
    pub calls: Number,
}

/// A function of the printf family that the program or one of its libraries defines.
#[repr(C)]
pub struct Definition {
    pub function: Text<24>,
    pub file: Text<240>,
    /// Not 0 if the program calls it, and a preload would take its place. Else it comes before a preload.
    pub is_displaced: Number,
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
    /// For the C library and for oxprintf.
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
    /// The same call gave another text when it was made again, aside or for real.
    Changes,
    TooLong,
}

impl Verdict {
    pub const ALL: [Self; 7] = [
        Self::Differs,
        Self::TakesOtherArguments,
        Self::RefusesCount,
        Self::Registered,
        Self::MayCount,
        Self::Changes,
        Self::TooLong,
    ];

    pub fn is_difference(self) -> bool {
        matches!(self, Self::Differs | Self::TakesOtherArguments | Self::RefusesCount)
    }
}
