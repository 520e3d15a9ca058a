//! Calls a real `...` function with arguments that are known only at run time.
//!
//! On x86-64, integers and doubles take registers independently of each other. So a call can pass
//! all integers and then all doubles, and some more of each than the format reads.

use oxprintf_core::typed::Arg;

const MOST_WORDS: usize = 12;
const MOST_DOUBLES: usize = 8;

#[derive(Clone, Copy)]
pub struct Spread<'a> {
    /// As many as the longest call of the group has, so that choosing the call is predictable.
    pub words: &'a [u64],
    pub doubles: &'a [f64],
}

#[derive(Default)]
pub struct SpreadLists {
    calls: Vec<([u64; MOST_WORDS], [f64; MOST_DOUBLES])>,
    /// The numbers of words and of doubles: in the last call, and in the longest.
    last: (usize, usize),
    most: (usize, usize),
}

impl SpreadLists {
    pub fn start_call(&mut self) {
        self.calls.push(Default::default());
        self.last = (0, 0);
    }

    /// `cases.py` gives no `...` route a format with more arguments than fit, or a long double.
    pub fn add(&mut self, arg: Arg<'_>, bits: u64) {
        let ((words, doubles), (word, double)) = (self.calls.last_mut().unwrap(), &mut self.last);
        match arg {
            Arg::Double(value) if *double < MOST_DOUBLES => {
                (doubles[*double], *double) = (value, *double + 1)
            }
            _ if *word < MOST_WORDS => (words[*word], *word) = (bits, *word + 1),
            _ => {}
        }
        self.most = (self.most.0.max(*word), self.most.1.max(*double));
    }

    pub fn calls(&self) -> impl Iterator<Item = Spread<'_>> {
        let word_count = if self.most.1 != 0 || self.most.0 > 6 { MOST_WORDS } else { self.most.0 };
        let double_count = if self.most.1 != 0 { MOST_DOUBLES } else { 0 };
        self.calls.iter().map(move |(words, doubles)| Spread {
            words: &words[..word_count],
            doubles: &doubles[..double_count],
        })
    }
}

/// `spread!(call, function(named arguments))` adds the format and the arguments of `call`.
macro_rules! spread {
    ($call:expr, $function:ident($($named:expr),+)) => {{
        let format = $call.format.as_ptr();
        match ($call.spread.words, $call.spread.doubles) {
            (&[a], _) => $function($($named,)+ format, a),
            (&[a, b], _) => $function($($named,)+ format, a, b),
            (&[a, b, c], _) => $function($($named,)+ format, a, b, c),
            (&[a, b, c, d], _) => $function($($named,)+ format, a, b, c, d),
            (&[a, b, c, d, e], _) => $function($($named,)+ format, a, b, c, d, e),
            (&[a, b, c, d, e, f], _) => $function($($named,)+ format, a, b, c, d, e, f),
            (&[a, b, c, d, e, f, g, h, i, j, k, l], []) => {
                $function($($named,)+ format, a, b, c, d, e, f, g, h, i, j, k, l)
            }
            (&[a, b, c, d, e, f, g, h, i, j, k, l], &[s, t, u, v, w, x, y, z]) => $function(
                $($named,)+ format, a, b, c, d, e, f, g, h, i, j, k, l, s, t, u, v, w, x, y, z
            ),
            _ => $function($($named,)+ format),
        }
    }};
}
pub(crate) use spread;
