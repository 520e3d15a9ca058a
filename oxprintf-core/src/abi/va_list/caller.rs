//! Which `long double` a caller passes. On Windows for x86 there are two: Microsoft's is a double, and
//! MinGW's has 80 bits. The bits of an argument cannot tell them apart, so the entry must say.

/// The bits in the significand of the target's own `long double`, or 0 if that is not known.
pub const LONG_DOUBLE_DIGITS: usize = cfg_select! {
    long_double = "binary64" => 53,
    long_double = "x87" => 64,
    long_double = "binary128" => 113,
    _ => 0,
};

/// Where a target has one `long double`, this takes no room.
#[derive(Clone, Copy, Default)]
pub struct Caller {
    #[cfg(serves_mingw)]
    pub has_x87: bool,
}

impl Caller {
    #[inline]
    pub fn long_double_digits(self) -> usize {
        #[cfg(serves_mingw)]
        if self.has_x87 {
            return 64;
        }
        LONG_DOUBLE_DIGITS
    }
}
