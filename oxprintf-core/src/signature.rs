//! Compares the argument types that two formats take.

#![forbid(unsafe_code)]

use crate::args::positional::index_of;
use crate::dialect::Dialect;
use crate::input::Input;
use crate::parse::{Directive, MAX_POSITION, inspect};
use crate::spec::{Kind, Length, Spec};

/// Arguments are compared this many at a time, which keeps the stack small.
const WINDOW: usize = 256;

/// The C type of an argument, as it is passed. Signedness makes no difference to that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Int,
    Long,
    LongLong,
    Size,
    Max,
    Double,
    LongDouble,
    WideChar,
    Pointer,
    String,
    WideString,
    CountedString,
    CountedWideString,
}

/// A format that cannot be vouched for.
struct Unsound;

fn type_of(spec: &Spec) -> Result<Option<Type>, Unsound> {
    Ok(Some(match (spec.kind, spec.length) {
        (Kind::Percent | Kind::Errno, _) => return Ok(None),
        // An unknown letter may be a registered conversion, which can take anything.
        (Kind::Count | Kind::Unknown, _) => return Err(Unsound),
        (Kind::Float, length) if length.is_long_double() => Type::LongDouble,
        (Kind::Float, _) => Type::Double,
        (Kind::String, _) => Type::String,
        (Kind::WideString, _) => Type::WideString,
        (Kind::CountedString, length) if length.is_wide() => Type::CountedWideString,
        (Kind::CountedString, _) => Type::CountedString,
        (Kind::WideChar, _) => Type::WideChar,
        (Kind::Pointer, _) => Type::Pointer,
        (Kind::Char, _) | (_, Length::Int | Length::Char | Length::Short) => Type::Int,
        (_, Length::Long) => Type::Long,
        (_, Length::LongLong | Length::LongDouble) => Type::LongLong,
        (_, Length::Size) => Type::Size,
        (_, Length::Max) => Type::Max,
    }))
}

/// The types of the arguments from `first` on, and how many arguments there are in all.
#[derive(PartialEq, Eq)]
struct Signature {
    types: [Option<Type>; WINDOW],
    count: usize,
}

#[inline(never)]
fn signature<'f>(
    dialect: impl Dialect,
    mut text: impl Input<'f>,
    first: usize,
) -> Result<Signature, Unsound> {
    let (mut types, mut count) = ([None; WINDOW], 0);
    let (mut unnumbered, mut has_position) = (0, false);
    while text.skip_literal() {
        let directive = &mut { Directive::BLANK };
        inspect(dialect, &mut text, directive).map_err(|_| Unsound)?;
        let value = type_of(&directive.spec)?;
        if value.is_none() && directive.value.is_given() {
            return Err(Unsound);
        }
        has_position |= directive.is_positional();
        directive.each_argument(Type::Int, value, |source, taken| {
            let index = index_of(source, &mut unnumbered);
            count = count.max(index + 1);
            let earlier = types.get_mut(index.wrapping_sub(first)).and_then(|it| it.replace(taken));
            if earlier.is_some_and(|earlier| earlier != taken) { Err(Unsound) } else { Ok(()) }
        })?;
    }
    let has_gap = types.iter().take(count.saturating_sub(first)).any(Option::is_none);
    if has_gap || (has_position && unnumbered != 0) || count > MAX_POSITION {
        return Err(Unsound);
    }
    Ok(Signature { types, count })
}

/// Whether `suspect` is sound and takes the same argument types as `trusted`. `None` means that
/// `trusted` is not sound itself.
///
/// A sound format is valid and has no `%n`. If it uses positions, it uses them everywhere, leaves
/// no gap, and gives each argument one type.
pub fn same_arguments<'f, I: Input<'f>>(
    dialect: impl Dialect,
    suspect: I,
    trusted: I,
) -> Option<bool> {
    let mut first = 0;
    loop {
        let expected = signature(dialect, trusted, first).ok()?;
        if !signature(dialect, suspect, first).is_ok_and(|found| found == expected) {
            return Some(false);
        }
        first += WINDOW;
        if first >= expected.count {
            return Some(true);
        }
    }
}
