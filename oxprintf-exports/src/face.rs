//! The two faces. They are one type, so that they share one copy of the engine.

use oxprintf_core::internal::{
    CountTarget, Decoded, Dialect, Encoded, ErrorBuffer, ErrorText, Fault, Flags, Float, Grammar,
    Host, Input, Length, LocaleChar, NonFinite, Numerals, Portable, Quirk, Rounding, ShiftState,
    Spec, Text, Unknown, WideStr, WideUnit,
};

use crate::percent_n;
use crate::platform::{self, Libc, Platform};

/// The C library that a call imitates, or none for the portable face.
#[derive(Clone, Copy)]
pub struct Face(pub Option<Libc>);

/// The engine's defaults, with `%m` and `%n` from the platform.
pub const PORTABLE: Face = Face(None);

/// The face of the standard names.
pub const HOST: Face = Face(Libc::STANDARD);

impl Face {
    #[inline]
    fn imitated(&self) -> Option<&Libc> {
        self.0.as_ref().filter(|_| Libc::IS_IMITATED)
    }

    /// Decides whether a `%n` of `format` may store.
    #[inline]
    pub fn permit_count<'f>(&self, format: impl Input<'f>) -> Result<(), Fault> {
        if let Some(libc) = self.0 {
            libc.check_count(format);
        }
        percent_n::permit(format)
    }
}

macro_rules! from_either {
    ($(fn $name:ident$(<$life:lifetime>)?($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)+) => {$(
        #[inline]
        fn $name$(<$life>)?(&self, $($parameter: $type),*) $(-> $result)? {
            match self.imitated() {
                None => Portable.$name($($parameter),*),
                Some(libc) => libc.$name($($parameter),*),
            }
        }
    )+};
}

impl Dialect for Face {
    const MAY_FORWARD: bool = Libc::MAY_FORWARD;

    from_either! {
        fn grammar() -> &'static Grammar;
        fn own_length<'f>(text: &mut impl Input<'f>) -> Option<Length>;
        fn refine(spec: &mut Spec);
        fn takes(spec: Spec) -> bool;
        fn unknown(letter: u8) -> Unknown;
        fn check_positions<'f>(format: impl Input<'f>) -> Result<(), Fault>;
        fn report_skipped_argument();
    }

    /// The shortest digits are ours alone.
    #[inline]
    fn has(&self, quirk: Quirk) -> bool {
        self.0.is_some_and(|libc| quirk == Quirk::NoShortest || libc.has(quirk))
    }

    /// The answer is the same for both faces, which saves a test for each conversion.
    #[inline]
    fn is_registered(&self, letter: u8) -> bool {
        Libc::STANDARD.is_some_and(|libc| libc.is_registered(letter))
    }
}

impl Host for Face {
    from_either! {
        fn null_string(limit: usize) -> &'static [u8];
        fn pointer(spec: &mut Spec, address: usize) -> Option<&'static [u8]>;
        fn non_finite(value: &Float, is_upper: bool) -> NonFinite;
        fn rounding() -> Rounding;
        fn radix() -> LocaleChar;
        fn numerals(flags: Flags) -> Option<Numerals>;
        fn utf8_limit() -> Option<u32>;
        fn encode(code_point: u32, state: &mut ShiftState, bytes: &mut Encoded) -> Option<usize>;
        fn decode(byte: u8, state: &mut ShiftState) -> Decoded;
        fn widen(byte: u8) -> Option<u32>;
        fn encode_run(text: &mut WideStr<'_>, most: usize, state: &mut ShiftState, room: &mut [u8]) -> Option<usize>;
        fn decode_run(text: &mut Text<'_>, state: &mut ShiftState, room: &mut [WideUnit]) -> Option<usize>;
        fn report_bad_character();
    }

    #[inline]
    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        match self.imitated() {
            None => platform::untranslated_error(as_name, buffer),
            Some(libc) => libc.error_text(as_name, buffer),
        }
    }

    #[inline]
    fn store_count<'f>(
        &self,
        format: Option<impl Input<'f>>,
        target: CountTarget<'_>,
        count: usize,
    ) -> Result<(), Fault> {
        format.map_or(Ok(()), |format| self.permit_count(format))?;
        let (address, size) = target.into_raw();
        target.store(count).map(|()| platform::note_store(address, size))
    }
}
