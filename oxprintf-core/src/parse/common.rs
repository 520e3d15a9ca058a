//! Shortcuts through the commonest conversions. Each gives what the full parser gives.

use super::letters::flags;
use super::{Directive, Source};
use crate::input::Input;
use crate::spec::{Flags, Kind, Length, Spec};

/// A shortcut for what translations are full of: `%1$s`, `%2$d` and the like.
#[inline(always)]
pub fn common_positional<'f>(text: &mut impl Input<'f>) -> Option<Directive> {
    let mut ahead = *text;
    let digit @ b'1'..=b'9' = ahead.peek() else { return None };
    ahead.advance();
    let mut spec = ahead.eat(b'$').then(|| common_options(&mut ahead))?;
    spec.letter = ahead.peek();
    spec.kind = match spec.letter {
        b'd' => Kind::Signed,
        b'u' | b'x' => Kind::Unsigned,
        b's' if spec.length == Length::Int => Kind::String,
        b'e'..=b'g' if spec.length == Length::Int => Kind::Float,
        _ => return None,
    };
    ahead.advance();
    *text = ahead;
    let (value, none) = (Source(u32::from(digit - b'0')), Source::NONE);
    Some(Directive { spec, value, width: none, precision: none })
}

/// A shortcut past the options of the commonest conversions: the flags of C, a width and
/// a precision of up to two digits, and `l`, `ll` or `z`. If a conversion letter comes next, the
/// result is what the parser gives. Otherwise it means nothing.
#[inline(always)]
pub fn common_options<'f>(text: &mut impl Input<'f>) -> Spec {
    let mut spec = Spec::bare(Kind::Unknown, 0);
    if text.peek() < b'a' {
        if text.peek() != b'.' {
            spec.flags = flags(text, Flags::all().difference(Flags::THOUSANDS_GROUPING));
            spec.width = two_digits(text);
        }
        if text.eat(b'.') {
            spec.precision = two_digits(text) as i32;
        }
    }
    spec.length = common_length(text);
    spec
}

/// Reads `l`, `ll` or `z`.
#[inline(always)]
pub fn common_length<'f>(text: &mut impl Input<'f>) -> Length {
    if text.eat(b'l') {
        if text.eat(b'l') { Length::LongLong } else { Length::Long }
    } else if text.eat(b'z') {
        Length::Size
    } else {
        Length::Int
    }
}

/// Reads up to two digits; none count as 0.
#[inline(always)]
pub fn two_digits<'f>(text: &mut impl Input<'f>) -> u32 {
    let mut value = 0;
    for _ in 0..2 {
        let digit @ b'0'..=b'9' = text.peek() else { break };
        value = 10 * value + u32::from(digit - b'0');
        text.advance();
    }
    value
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::parse_any;
    use super::*;
    use crate::host::Plain;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            cases: 20_000,
            ..ProptestConfig::default()
        })]

        #[test]
        fn shortcuts_agree_with_the_parser(
            text in "([0-9]{1,2}\\$)?[-+ #0']{0,2}[0-9*]{0,3}(\\.[0-9*]{0,3})?[lzh]{0,2}[duxsefgc]"
        ) {
            let (mut rest, mut full) = (text.as_bytes(), Directive::BLANK);
            let result = parse_any(&Plain, &mut rest, &mut full);

            let mut after = text.as_bytes();
            if let Some(directive) = common_positional(&mut after) {
                prop_assert_eq!((Ok(()), directive, after), (result, full, rest));
            }
            let mut after = text.as_bytes();
            let options = common_options(&mut after);
            if let &[letter] = after {
                let spec = Spec { letter, kind: full.spec.kind, ..options };
                prop_assert_eq!((Ok(()), Directive { spec, ..Directive::BLANK }), (result, full));
            }
        }
    }
}
