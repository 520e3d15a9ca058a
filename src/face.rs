//! The two faces. They are one type, so that they share one copy of the engine.

use oxprintf_core::engine::{
    BadCharacter, Custom, Decoded, Dialect, Encoded, ErrorBuffer, ErrorText, Fault, Flags, Float,
    Glyph, Grammar, Habits, Host, Input, Length, NonFinite, Numerals, Plain, Rounding, ShiftState,
    Spec, Unknown,
};

use crate::host::{self, Libc};
use crate::percent_n;

#[derive(Clone, Copy)]
pub enum Face {
    /// The engine's defaults, with `%m` and `%n` from the platform.
    Portable,
    /// The C library that is being replaced.
    #[cfg(imitates)]
    Libc(Libc),
}

impl Face {
    /// With no library to imitate, the host face is the portable one.
    #[inline]
    pub fn of_host(_libc: Libc) -> Self {
        cfg_select! { imitates => Self::Libc(_libc), _ => Self::Portable }
    }

    /// The same face, for a wide format.
    pub fn wide(self) -> Self {
        match self {
            Self::Portable => self,
            #[cfg(imitates)]
            Self::Libc(libc) => Self::Libc(libc.wide()),
        }
    }
}

macro_rules! from_either {
    ($(fn $name:ident$(<$life:lifetime>)?($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)+) => {$(
        #[inline]
        fn $name$(<$life>)?(&self, $($parameter: $type),*) $(-> $result)? {
            match self {
                Self::Portable => Plain.$name($($parameter),*),
                #[cfg(imitates)]
                Self::Libc(libc) => libc.$name($($parameter),*),
            }
        }
    )+};
}

impl Dialect for Face {
    from_either! {
        fn is_microsoft() -> bool;
        fn grammar() -> &'static Grammar;
        fn own_length<'f>(text: &mut impl Input<'f>) -> Option<Length>;
        fn refine(spec: &mut Spec);
        fn unknown(letter: u8) -> Unknown;
        fn accepts_positions<'f>(format: impl Input<'f>) -> bool;
        fn on_positional_gap();
    }
}

impl Host for Face {
    from_either! {
        fn habits() -> Habits;
        fn follows(custom: Custom) -> bool;
        fn null_string(limit: usize) -> &'static [u8];
        fn pointer(spec: &mut Spec, address: usize) -> Option<&'static [u8]>;
        fn non_finite(value: &Float, is_upper: bool) -> NonFinite;
        fn rounding() -> Rounding;
        fn radix() -> Glyph;
        fn localizes(flags: Flags) -> bool;
        fn numerals(flags: Flags) -> Option<Numerals>;
        fn utf8_limit() -> Option<u32>;
        fn encode(code_point: u32, state: &mut ShiftState, bytes: &mut Encoded) -> Option<usize>;
        fn decode(byte: u8, state: &mut ShiftState) -> Decoded;
        fn on_bad_character() -> BadCharacter;
        fn runs_out_of_room(code_point: u32, room: usize) -> bool;
        fn on_count<'f>(format: impl Input<'f>);
    }

    #[inline]
    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        match self {
            Self::Portable => host::untranslated_error(as_name, buffer),
            #[cfg(imitates)]
            Self::Libc(libc) => libc.error_text(as_name, buffer),
        }
    }

    #[inline]
    fn permit_count<'f>(&self, format: impl Input<'f>) -> Result<(), Fault> {
        self.on_count(format);
        percent_n::permit(format)
    }

    fn on_stored(&self, address: *mut (), size: usize) {
        host::note_store(address, size);
    }
}
