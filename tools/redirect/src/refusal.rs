//! Why a file is not redirected.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

#[derive(Debug, PartialEq, Eq)]
pub enum Refusal {
    NotPe,
    TooLarge,
    CutShort,
    /// Names the part that cannot be read.
    Damaged(&'static str),
    OtherProcessor,
    NoSharedRuntime,
    DebugRuntime,
    OldRuntime,
    NoPrintf,
    AlreadyLinked,
    /// An import that the forwarder lacks. `None` is one that has only a number.
    NotForwarded(Option<Vec<u8>>),
    Signed,
    StrongNamed,
}

/// The end of a sentence that starts with the file's name.
impl Display for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotPe => "is not a Windows program or DLL (a PE file)",
            Self::TooLarge => "is larger than 2 GiB",
            Self::CutShort => "is cut short",
            Self::Damaged(part) => return write!(f, "is damaged: its {part} cannot be read"),
            Self::OtherProcessor => "is for another processor than x86, x86-64 or plain ARM64",
            Self::NoSharedRuntime => {
                "imports no C runtime, so any printf is built into it, as with /MT"
            }
            Self::DebugRuntime => {
                "uses the debug runtime, ucrtbased.dll, which has its own streams"
            }
            Self::OldRuntime => "uses msvcrt.dll or another runtime that is older than the UCRT",
            Self::NoPrintf => "imports no printf function from the UCRT",
            Self::AlreadyLinked => "is already linked with oxprintf.dll",
            Self::NotForwarded(None) => {
                "imports from the UCRT by number, which cannot be forwarded"
            }
            Self::NotForwarded(Some(name)) => {
                let name = name.escape_ascii();
                return write!(f, "imports {name} from the UCRT, which is not forwarded");
            }
            Self::Signed => {
                "is signed, and the change would break that; --drop-signature removes it"
            }
            Self::StrongNamed => "is signed with a .NET strong name, which the change would break",
        })
    }
}
