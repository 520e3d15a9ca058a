//! What the Cargo features leave in the build. Constants keep every combination compiling.

/// Speed before size: lookup tables, vector code and the fast digit sources.
pub const FAST: bool = !cfg!(feature = "small");
pub const FLOAT: bool = !cfg!(feature = "no-float");
/// `%m`, the flag `I`, the modifiers `q` and `Z`, and the echo of an unknown conversion.
pub const GNU: bool = !cfg!(feature = "no-gnu-extensions");
pub const HEX_FLOAT: bool = FLOAT && !cfg!(feature = "no-hex-float");
pub const LONG_DOUBLE: bool = FLOAT && !cfg!(feature = "no-long-double");
pub const PERCENT_N: bool = !cfg!(feature = "no-percent-n");
pub const POSITIONAL: bool = !cfg!(feature = "no-positional");
pub const WIDE: bool = !cfg!(feature = "no-wide");
