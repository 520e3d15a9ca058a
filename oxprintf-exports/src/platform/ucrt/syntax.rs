//! The formats that the UCRT accepts.

use oxprintf_core::internal::{
    ArgumentType, Grammar, Host, Input, Kind, Length, Role, Spec, Unknown, directives, is_bit_width,
};

use super::options::{Mode, OptionWord};

/// The letters that can stand between the precision and the conversion's own.
const MODIFIERS: &[u8] = b"hlLjztTINwF";
const STANDARD_MODIFIERS: &[u8] = MODIFIERS.split_last().unwrap().1;

impl OptionWord {
    /// Whether `%s` takes a wide string.
    pub fn has_wide_default(&self) -> bool {
        self.has(Mode::Wide) && self.has(Mode::LegacyWideSpecifiers)
    }

    /// What the one modifier that starts with `first` means before `letter`, if it can stand there.
    #[inline]
    fn meaning(&self, first: u8, length: Length, letter: u8) -> Option<Length> {
        Some(match (self.grammar().role(letter), first) {
            (Role::Letter(kind), b'L' | b'w' | b'T')
                if kind.is_integer() || kind == Kind::Count =>
            {
                return None;
            }
            // Any module may call an entry, so there it is Microsoft's, which is a double.
            (Role::Letter(Kind::Float), b'L') if self.has(Mode::ByName) => Length::LongDouble,
            (Role::Letter(Kind::Float), _) => Length::Int,
            (_, b'w') => Length::Long,
            (_, b'T') if self.has(Mode::Wide) => Length::Long,
            (_, b'T') => Length::Short,
            _ => length,
        })
    }
}

/// Reads one modifier. `None` is one that means nothing.
#[inline]
fn modifier<'f>(text: &mut impl Input<'f>) -> Option<Length> {
    let first = text.peek();
    text.advance();
    let mut eat_both = |[first, second]: [u8; 2]| {
        let mut ahead = *text;
        (ahead.eat(first) && ahead.eat(second)).then(|| *text = ahead).is_some()
    };
    Some(match first {
        b'I' if eat_both(*b"32") => Length::Int,
        b'I' if eat_both(*b"64") => Length::Max,
        b'I' if matches!(text.peek(), b'd' | b'i' | b'o' | b'u' | b'x' | b'X' | b'b' | b'B') => {
            Length::Size
        }
        b'l' if text.eat(b'l') => Length::Max,
        b'h' if text.eat(b'h') => Length::Char,
        b'l' => Length::Long,
        b'h' => Length::Short,
        b'j' => Length::Max,
        b'z' | b't' => Length::Size,
        b'L' | b'w' | b'T' => Length::Int,
        // `F` and `N` are the far and near pointers of 16-bit code.
        _ => return None,
    })
}

impl OptionWord {
    #[inline]
    pub fn grammar(&self) -> &'static Grammar {
        const COUNTED: (&[u8], Role) = (b"Z", Role::Letter(Kind::CountedString));
        // The parser finds `%%` where it looks for options. Anywhere else, `%` is no letter.
        const PERCENT: (&[u8], Role) = (b"%", Role::Amount);
        static STANDARD: Grammar =
            Grammar::new(&[COUNTED, PERCENT, (STANDARD_MODIFIERS, Role::LongModifier)]);
        static MSVCRT: Grammar = Grammar::new(&[COUNTED, PERCENT, (MODIFIERS, Role::LongModifier)]);
        if self.has(Mode::MsvcrtCompatibility) { &MSVCRT } else { &STANDARD }
    }

    /// A modifier that is not valid is left to be the conversion's letter.
    #[inline]
    pub fn own_length<'f>(&self, text: &mut impl Input<'f>) -> Option<Length> {
        if is_bit_width(*text) {
            return None;
        }
        let (mut ahead, mut found) = (*text, None);
        while let (first, Role::LongModifier) = (ahead.peek(), self.grammar().role(ahead.peek())) {
            let is_ignored = matches!(first, b'F' | b'N') && self.has(Mode::MsvcrtCompatibility);
            if !is_ignored && (found.is_some() || first == b'N') {
                return Some(Length::Int);
            }
            found = modifier(&mut ahead).map(|length| (first, length)).or(found);
        }
        let meaning = found.map(|(first, length)| self.meaning(first, length, ahead.peek()));
        if meaning != Some(None) {
            *text = ahead;
        }
        Some(meaning.flatten().unwrap_or(Length::Int))
    }

    #[inline]
    pub fn refine(&self, spec: &mut Spec) {
        let kinds = match spec.letter {
            b's' | b'S' => [Kind::String, Kind::WideString],
            b'c' | b'C' => [Kind::Char, Kind::WideChar],
            b'Z' => [Kind::CountedString; 2],
            b'n' if self.has(Mode::Checked) => [Kind::Unknown; 2],
            _ => return,
        };
        let is_wide = match spec.length {
            Length::Short => false,
            Length::Long => true,
            _ => spec.letter.is_ascii_uppercase() != self.has_wide_default(),
        };
        spec.kind = kinds[usize::from(is_wide)];
        spec.length = if is_wide { Length::Long } else { Length::Short };
    }

    pub fn unknown(&self, letter: u8) -> Unknown {
        if self.has(Mode::Checked) || self.grammar().role(letter) == Role::LongModifier {
            Unknown::Reject
        } else {
            Unknown::Letter
        }
    }
}

/// `_ARGMAX`.
const MOST_ARGUMENTS: usize = 100;

/// Whether two conversions may share an argument. Of integers, only the size counts.
fn are_compatible(first: ArgumentType, second: ArgumentType) -> bool {
    use ArgumentType::{Signed, Star, Unsigned};
    let size = |taken| match taken {
        Star => Some(Length::Int.size()),
        Signed(length) | Unsigned(length) => Some(length.size()),
        _ => None,
    };
    first == second || size(first).is_some_and(|it| Some(it) == size(second))
}

/// Whether every argument has a position and one type, and none is left out.
#[inline(never)]
pub fn has_valid_positions<'f>(host: impl Host, format: impl Input<'f>) -> bool {
    let mut types = [None; MOST_ARGUMENTS];
    let all_fit = directives(host, format).all(|(_, directive)| {
        let Some(directive) = directive.ok().filter(|it| it.spec.kind != Kind::Unknown) else {
            return false;
        };
        directive.arguments().into_iter().flatten().all(|(source, taken)| {
            let earlier = source.index().and_then(|index| types.get_mut(index));
            earlier.is_some_and(|earlier| are_compatible(*earlier.get_or_insert(taken), taken))
        })
    });
    all_fit && types.is_sorted_by_key(Option::is_none)
}
