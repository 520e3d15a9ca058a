//! What the parser makes of each part of a conversion.

use super::{Directive, Flags, Kind, Length, Source, Spec, directives, may_count};
use crate::fault::Fault;
use crate::host::Portable;

fn parsed(format: &str) -> Result<Directive, Fault> {
    directives(Portable, format.as_bytes()).next().unwrap().1
}

#[test]
fn the_options_and_the_ending_fill_a_spec() {
    let [d, s] = [Spec::bare(Kind::Signed, b'd'), Spec::bare(Kind::String, b's')];
    for (format, spec) in [
        ("text before %d and after", d),
        ("%-08d", Spec { flags: Flags::LEFT_ALIGN | Flags::PREPEND_ZERO, width: 8, ..d }),
        ("%12.3s", Spec { width: 12, precision: 3, ..s }),
        ("%.s", Spec { precision: 0, ..s }),
        ("%hhd", Spec { length: Length::Char, ..d }),
        ("%lld", Spec { length: Length::LongLong, ..d }),
        ("%w16d", Spec { length: Length::Short, ..d }),
        ("%ls", Spec { length: Length::Long, kind: Kind::WideString, ..s }),
        ("%G", Spec::bare(Kind::Float, b'G')),
        ("%%", Spec::bare(Kind::Percent, b'%')),
        // The host decides later what becomes of these.
        ("%y", Spec::bare(Kind::Unknown, b'y')),
        ("%5", Spec { width: 5, ..Spec::bare(Kind::Unknown, 0) }),
    ] {
        assert_eq!(parsed(format).map(|it| it.spec), Ok(spec), "{format}");
    }
}

#[test]
fn stars_and_positions_name_arguments() {
    let (none, next) = (Directive::blank().value, Source::NEXT);
    let at = |position| Source::position(position).unwrap();
    for (format, value_width_and_precision) in [
        ("%5.2f", Ok([none, none, none])),
        ("%*.*f", Ok([none, next, next])),
        ("%2$f", Ok([at(2), none, none])),
        ("%3$*1$.*2$f", Ok([at(3), at(1), at(2)])),
        ("%65537$d", Err(Fault::InvalidFormat)),
        ("%2147483648d", Err(Fault::Overflow)),
        ("%w7d", Err(Fault::InvalidFormat)),
    ] {
        let found = parsed(format).map(|it| [it.value, it.width, it.precision]);
        assert_eq!(found, value_width_and_precision, "{format}");
    }
}

#[test]
fn a_count_is_found_in_any_reading() {
    for (format, may) in [("%-5lln", true), ("%w8%n", true), ("%dn", false), ("n %s", false)] {
        assert_eq!(may_count(format.bytes(), |_| false), may, "{format}");
    }
}
