//! What the crate believes about C's types, as text that layout.c takes as its options.

use oxprintf_core::argument::WideUnit;
use oxprintf_core::internal::{LONG_DOUBLE_DIGITS, State};

/// How far the arguments of layout.c move a list that is a pointer.
const fn span() -> usize {
    cfg_select! {
        any(target_arch = "s390x", all(any(target_arch = "x86_64", target_arch = "aarch64"),
            not(any(windows, target_os = "uefi", all(target_arch = "aarch64", target_vendor = "apple"))))) => 0,
        _ => {{
            use oxprintf_core::internal::Slot::{self, Double, LongDouble, Word};
            const LONG: Slot = if LONG_DOUBLE_DIGITS == 53 { Double } else { LongDouble };
            let (mut end, mut rest): (usize, &[Slot]) =
                (0, &[Word, Slot::integer(8), Word, Double, Word, LONG, Word]);
            while let [slot, later @ ..] = rest {
                let (size, align) = oxprintf_core::internal::shape(*slot);
                (end, rest) = (end.next_multiple_of(align) + size, later);
            }
            end
        }}
    }
}

const TEMPLATE: &[u8; 78] =
    b"<-DLIST_SIZE=0x__ -DLONG_DOUBLE_DIGITS=0x__ -DWIDE_SIZE=0x__ -DLIST_SPAN=0x__>";

#[unsafe(no_mangle)]
static LAYOUT: [u8; TEMPLATE.len()] = {
    let values = [size_of::<State>(), LONG_DOUBLE_DIGITS, size_of::<WideUnit>(), span()];
    let (mut text, mut at, mut next) = (*TEMPLATE, 0, 0);
    while next < values.len() {
        if text[at] == b'x' {
            text[at + 1] = b"0123456789abcdef"[values[next] / 16];
            text[at + 2] = b"0123456789abcdef"[values[next] % 16];
            next += 1;
        }
        at += 1;
    }
    text
};
