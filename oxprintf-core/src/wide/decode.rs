//! Narrow text as characters. It reads no byte that it does not need, since a string with a
//! precision need not be terminated.

#![forbid(unsafe_code)]

use crate::host::{Decoded, Host, ShiftState};
use crate::value::Text;

/// Gives each character, or `None` for bytes that are none.
#[derive(Clone, Copy)]
pub struct Characters<'a, H> {
    host: H,
    text: Text<'a>,
    state: ShiftState,
    utf8_limit: Option<u32>,
}

impl<'a, H: Host> Characters<'a, H> {
    pub fn new(host: H, text: Text<'a>) -> Self {
        Self { host, text, state: [0], utf8_limit: host.utf8_limit() }
    }

    /// UTF-8 as it was first defined, with up to six bytes.
    fn utf8(&mut self, first: u8, highest: u32) -> Option<u32> {
        let length = match first.leading_ones() {
            0 => return Some(first.into()),
            length @ 2..=6 => length,
            _ => return None,
        };
        let mut code_point = u32::from(first) & 0x7f >> length;
        for _ in 1..length {
            let next = self.text.pop().filter(|next| next >> 6 == 2)?;
            code_point = code_point << 6 | u32::from(next & 0x3f);
        }
        let lowest = (1 << (5 * length - 4)).max(0x80);
        let is_surrogate = (0xd800..0xe000).contains(&code_point);
        ((lowest..=highest).contains(&code_point) && !is_surrogate).then_some(code_point)
    }
}

impl<H: Host> Iterator for Characters<'_, H> {
    type Item = Option<u32>;

    #[inline(never)]
    fn next(&mut self) -> Option<Option<u32>> {
        if let Some(highest) = self.utf8_limit {
            return self.text.pop().map(|first| self.utf8(first, highest));
        }
        loop {
            let before = self.text;
            // At the end, the decoder gets a zero. That makes it give a character that it has held
            // back, or report one that is unfinished.
            let next = self.text.pop();
            let byte = next.or((self.state != [0]).then_some(0))?;
            match self.host.decode(byte, &mut self.state) {
                Decoded::Character(0) | Decoded::Nothing if next.is_none() => return None,
                Decoded::Nothing => continue,
                Decoded::Character(code_point) => return Some(Some(code_point)),
                Decoded::Earlier(code_point) => {
                    self.text = before;
                    return Some(Some(code_point));
                }
                Decoded::Invalid => {
                    self.state = [0];
                    return Some(None);
                }
            }
        }
    }
}
