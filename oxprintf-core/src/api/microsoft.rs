//! What C code for Windows means by a format. The text is still that of the portable face.

use super::os_error::OsError;
use crate::features::GNU;
use crate::parse::{Dialect, Grammar, Input, Kind, Length, Quirk, Role, Spec};

/// In glibc's formats, `I` is a flag and `Z` a size.
const RULES: &[(&[u8], Role)] = &[
    (b"I", Role::LongModifier),
    (b"Z", Role::Letter(Kind::CountedString)),
    (if GNU { b"m" } else { b"" }, Role::Letter(Kind::Errno)),
    (if GNU { b"q" } else { b"" }, Role::Length(Length::LongDouble)),
];
static GRAMMAR: Grammar = Grammar::new(RULES);

impl Dialect for &OsError {
    fn has(&self, quirk: Quirk) -> bool {
        quirk == Quirk::CountedStrings
    }

    fn grammar(&self) -> &'static Grammar {
        &GRAMMAR
    }

    fn own_length<'f>(&self, text: &mut impl Input<'f>) -> Option<Length> {
        // The longest comes first. A `w` before a number is C23's.
        const MODIFIERS: [(&[u8], Length); 3] =
            [(b"I64", Length::Max), (b"I32", Length::Int), (b"I", Length::Size)];
        let after = |modifier: &[u8]| {
            let mut ahead = *text;
            modifier.iter().all(|&byte| ahead.eat(byte)).then_some(ahead)
        };
        let wide = after(b"w").filter(|rest| b"sScCZ".contains(&rest.peek()));
        let sized = || MODIFIERS.iter().find_map(|&(name, length)| Some((after(name)?, length)));
        let (rest, length) = wide.map(|rest| (rest, Length::Long)).or_else(sized)?;
        *text = rest;
        Some(length)
    }

    fn refine(&self, spec: &mut Spec) {
        spec.kind = match (spec.length, spec.kind) {
            (Length::Short, Kind::WideString) => Kind::String,
            (Length::Short, Kind::WideChar) => Kind::Char,
            (_, kind) => kind,
        };
    }
}
