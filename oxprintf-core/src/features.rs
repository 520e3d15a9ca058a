//! The conversions that the `no-*` features leave in the build. They are constants, and not `cfg`,
//! so that the compiler checks every combination.

pub const FLOAT: bool = !cfg!(feature = "no-float");
/// `%m`, the flag `I`, the modifiers `q` and `Z`, and the echo of an unknown conversion.
pub const GNU: bool = !cfg!(feature = "no-gnu-extensions");
pub const HEX_FLOAT: bool = FLOAT && !cfg!(feature = "no-hex-float");
pub const LONG_DOUBLE: bool = FLOAT && !cfg!(feature = "no-long-double");
pub const PERCENT_N: bool = !cfg!(feature = "no-percent-n");
pub const POSITIONAL: bool = !cfg!(feature = "no-positional");
pub const SHORTEST_DIGITS: bool = FLOAT && !cfg!(feature = "no-shortest");
pub const WIDE: bool = !cfg!(feature = "no-wide");
