//! Random arguments for a format, laid out ahead of time as an x86-64 `va_list`, for a `...`
//! function, and as a slice.
//!
//! Strings have 3 to 24 bytes, integers a random bit length (up to 24 for `int`, 48 for `long`), a `*` is
//! 2 to 11, and floats lie between 1e-2 and 1e5.

use std::collections::HashMap;
use std::ffi::CString;

use oxprintf_core::argument::{LongDouble, WideStr};
use oxprintf_core::typed::{Arg, Format};

use crate::rust_peers::Plain;
use crate::spread::{Spread, SpreadLists};

const WORDS: usize = 512;
/// `snprintf` leaves three registers for its `...`.
const IN_REGISTERS: usize = 3;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct VaList {
    integer_offset: u32,
    vector_offset: u32,
    stack: *const u64,
    registers: *const u64,
}

/// One call, whose arguments live as long as the `Lists` that made it.
pub struct Call<'a> {
    pub format: &'a CString,
    pub wide_format: &'a [u32],
    pub list: VaList,
    pub spread: Spread<'a>,
    pub args: &'a [Arg<'static>],
    pub parsed: Option<&'a Format>,
    pub plain: &'a [Plain],
}

pub struct Values {
    state: u64,
    words: Vec<&'static [u8]>,
    wide_words: [Vec<&'static [u32]>; 2],
}

impl Values {
    pub fn new() -> Self {
        let mut values = Self { state: 1, words: Vec::new(), wide_words: Default::default() };
        for _ in 0..WORDS {
            let letters: Vec<u32> =
                (0..3 + values.below(22)).map(|_| values.below(24) as u32).collect();
            let spell = |first: u32| letters.iter().map(move |it| first + it).chain([0]);
            values.words.push(spell('a'.into()).map(|it| it as u8).collect::<Vec<_>>().leak());
            for (words, first) in values.wide_words.iter_mut().zip(['a', 'α']) {
                words.push(spell(first.into()).collect::<Vec<_>>().leak());
            }
        }
        values
    }

    /// SplitMix64.
    fn bits(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.bits() as usize % bound
    }

    fn integer(&mut self, most_bits: usize) -> u64 {
        (self.bits() | 1 << 63) >> (63 - self.below(most_bits))
    }

    fn float(&mut self, least_power: f64, most_power: f64) -> f64 {
        10_f64.powf(least_power + (most_power - least_power) * self.bits() as f64 / 2_f64.powi(64))
    }

    fn long_double(&mut self, exponents: core::ops::Range<isize>) -> ([u64; 2], Arg<'static>) {
        let significand = self.bits() | 1 << 63;
        let sign_and_exponent =
            (0x3fff + exponents.start + self.below(exponents.len()) as isize) as u16;
        let value = LongDouble::X87 { significand, sign_and_exponent };
        ([significand, sign_and_exponent.into()], value.into())
    }

    /// 200 letters, of which a tenth are `é`: in UTF-8 for `t`, and in Latin-1 for `T`.
    fn long_text(&mut self, letter: u8) -> &'static [u8] {
        let accented: &[u8] = if letter == b't' { "é".as_bytes() } else { b"\xe9" };
        let letters = (0..200).flat_map(|_| if self.below(10) == 0 { accented } else { b"e" });
        letters.copied().chain([0]).collect::<Vec<_>>().leak()
    }

    /// A string with one of these `lengths`. All share their bytes, which so stay in the cache.
    fn paragraph(&mut self, lengths: core::ops::Range<usize>) -> ([u64; 2], Arg<'static>) {
        static LETTERS: [u8; 3001] = {
            let mut letters = [b'e'; _];
            letters[3000] = 0;
            letters
        };
        let text = &LETTERS[3000 - lengths.start - self.below(lengths.len())..];
        ([text.as_ptr() as u64, 0], Arg::Bytes(&text[..text.len() - 1]))
    }

    /// The words that C passes for one letter of a signature, and the same value for `typed`.
    fn argument(&mut self, letter: u8) -> ([u64; 2], Arg<'static>) {
        let integer = |value: u64| ([value, 0], Arg::Int(value as i64));
        let double = |value: f64| ([value.to_bits(), 0], Arg::Double(value));
        let word = self.below(WORDS);
        match letter {
            b'i' => integer(self.integer(24)),
            b'l' => integer(self.integer(48)),
            b'*' => integer(2 + self.below(10) as u64),
            // Stars with a fixed value.
            b'2' => integer(2),
            b'P' => integer(15),
            b'c' | b'C' => integer(u64::from(b'a') + self.below(26) as u64),
            b'p' => {
                let address = self.integer(48);
                ([address, 0], Arg::Pointer(address as *const ()))
            }
            b's' => {
                let word = self.words[word];
                ([word.as_ptr() as u64, 0], Arg::Bytes(&word[..word.len() - 1]))
            }
            b'M' => self.paragraph(100..300),
            b'N' => self.paragraph(300..1000),
            b'O' => self.paragraph(1000..3000),
            b't' | b'T' => {
                let text = self.long_text(letter);
                ([text.as_ptr() as u64, 0], Arg::Bytes(&text[..text.len() - 1]))
            }
            b'J' => {
                let kana = (0..100).map(|_| 0x3042 + self.below(80) as u32);
                let text: &[u32] = kana.chain([0]).collect::<Vec<_>>().leak();
                ([text.as_ptr() as u64, 0], WideStr::new(text).into())
            }
            b'w' | b'W' => {
                let word = self.wide_words[usize::from(letter == b'W')][word];
                ([word.as_ptr() as u64, 0], WideStr::new(word).into())
            }
            b'f' => double(self.float(-2.0, 5.0)),
            b'F' => double(self.float(200.0, 308.0)),
            b'L' => self.long_double(-6..16),
            b'X' => self.long_double(10_000..16_000),
            _ => panic!("no argument has the letter {}", char::from(letter)),
        }
    }
}

/// The arguments of many calls.
#[derive(Default)]
pub struct Lists<'f> {
    /// Long doubles need the alignment.
    stack: Vec<u128>,
    args: Vec<Arg<'static>>,
    plain: Vec<Plain>,
    spread: SpreadLists,
    parsed: HashMap<&'f CString, Option<Format>>,
    widened: HashMap<&'f CString, Vec<u32>>,
    places: Vec<Place<'f>>,
}

/// The format, and where its words and its typed arguments start.
type Place<'f> = (&'f CString, usize, core::ops::Range<usize>);

impl<'f> Lists<'f> {
    pub fn add(&mut self, values: &mut Values, format: &'f CString, signature: &[u8]) {
        // One word of padding aligns the stack, which follows the registers.
        let (mut words, mut in_registers) = (vec![0; 1 + IN_REGISTERS], 0);
        let first_arg = self.args.len();
        self.spread.start_call();
        for &letter in signature {
            let (bits, arg) = values.argument(letter);
            match arg {
                Arg::LongDouble(_) => {
                    words.resize(words.len().next_multiple_of(2), 0);
                    words.extend(bits);
                }
                Arg::Double(_) => words.push(bits[0]),
                _ if in_registers == IN_REGISTERS => words.push(bits[0]),
                _ => {
                    in_registers += 1;
                    words[in_registers] = bits[0];
                }
            }
            self.spread.add(arg, bits[0]);
            self.args.push(arg);
            self.plain.push(Plain::of(arg));
        }
        self.parsed.entry(format).or_insert_with(|| Format::new(format.as_bytes()).ok());
        let widen = || format.as_bytes_with_nul().iter().map(|&it| it.into()).collect();
        self.widened.entry(format).or_insert_with(widen);
        self.places.push((format, self.stack.len(), first_arg..self.args.len()));
        let pair = |it: &[u64]| u128::from(it[0]) | u128::from(*it.get(1).unwrap_or(&0)) << 64;
        self.stack.extend(words.chunks(2).map(pair));
    }

    pub fn calls(&self) -> Vec<Call<'_>> {
        let call = |((format, start, args), spread): (&Place<'f>, _)| {
            let stack = self.stack[*start..].as_ptr().cast::<u64>().wrapping_add(1 + IN_REGISTERS);
            let (integer_offset, registers) = (48 - 8 * IN_REGISTERS as u32, stack.wrapping_sub(6));
            let list = VaList { integer_offset, vector_offset: 176, stack, registers };
            let (parsed, plain) = (self.parsed[format].as_ref(), &self.plain[args.clone()]);
            Call {
                format,
                wide_format: &self.widened[format],
                list,
                spread,
                args: &self.args[args.clone()],
                parsed,
                plain,
            }
        };
        self.places.iter().zip(self.spread.calls()).map(call).collect()
    }
}
