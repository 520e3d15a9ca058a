//! Times a parsed `Format` beside `write!`, on the rows that both can print. For each row it prints
//! the name, and the nanoseconds of a call into a slice, by `Format` and by `write!`, and then into a
//! `String`.

use std::fmt::Write as _;
use std::hint::black_box;
use std::io::Write as _;
use std::time::Instant;

use oxprintf_core::typed::{self, Format, args};

const VALUES: u64 = 16_384;
const ROUNDS: usize = 21;

fn mixed(seed: u64) -> u64 {
    let mixed = (seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(32)
}

/// Every number of bits up to `most` is as likely as any other.
fn integer(seed: u64, most: u64) -> u64 {
    mixed(seed) >> (63 - mixed(!seed - 1) % most)
}

fn word(seed: u64) -> &'static str {
    &"abcdefghijklmnopqrstuvwxyz"[seed as usize % 16..][..3 + mixed(seed) as usize % 8]
}

fn float(seed: u64) -> f64 {
    10_f64.powf((mixed(seed) % 11_000_000) as f64 / 1e6 - 4.0)
}

macro_rules! row {
    ($name:literal, $printf:literal, $rust:literal, |$seed:ident| $($value:ident = $make:expr),+) => {{
        let format = Format::new($printf).unwrap();
        let values: Vec<_> = (0..VALUES).map(|$seed| ($($make,)+)).collect();
        for &($($value,)+) in &values {
            assert_eq!(typed::sprintf!(&format, $($value),+).unwrap(), format!($rust, $($value),+));
        }
        let (mut buffer, mut text, mut times) = ([0; 256], String::new(), [[0.0; ROUNDS]; 4]);
        for round in 0..ROUNDS {
            times[0][round] = time(&values, |&($($value,)+)| {
                typed::to_slice(black_box(&mut buffer), &format, args![$($value),+]).unwrap();
            });
            times[1][round] = time(&values, |&($($value,)+)| {
                write!(&mut black_box(&mut buffer)[..], $rust, $($value),+).unwrap();
            });
            times[2][round] = time(&values, |&($($value,)+)| {
                text.clear();
                typed::to_fmt(black_box(&mut text), &format, args![$($value),+]).unwrap();
            });
            times[3][round] = time(&values, |&($($value,)+)| {
                text.clear();
                write!(black_box(&mut text), $rust, $($value),+).unwrap();
            });
        }
        let [a, b, c, d] = times.map(|mut it| *it.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1);
        println!("{}\t{a}\t{b}\t{c}\t{d}", $name);
    }};
}

fn time<T>(values: &[T], call: impl FnMut(&T)) -> f64 {
    let start = Instant::now();
    values.iter().for_each(call);
    start.elapsed().as_nanos() as f64 / values.len() as f64
}

fn main() {
    row!("%d", "%d", "{}", |seed| a = integer(seed, 32) as i32);
    row!("%llu", "%llu", "{}", |seed| a = integer(seed, 64));
    row!("%08x", "%08x", "{:08x}", |seed| a = integer(seed, 32) as u32);
    row!("%s/%s", "%s/%s", "{}/{}", |seed| a = word(seed), b = word(seed / 3));
    row!(
        "table line",
        "%-20s %8d %6.1f%%\n",
        "{:<20} {:8} {:6.1}%\n",
        |seed| a = word(seed),
        b = integer(seed, 20),
        c = (mixed(seed) % 1000) as f64 / 10.0
    );
    row!(
        "log line",
        "%02d:%02d:%02d.%03d [%s] status=%d bytes=%llu\n",
        "{:02}:{:02}:{:02}.{:03} [{}] status={} bytes={}\n",
        |seed| a = seed % 24,
        b = mixed(seed) % 60,
        c = mixed(seed) % 59,
        d = mixed(seed) % 1000,
        e = word(seed),
        f = mixed(seed) % 600,
        g = integer(seed, 24)
    );
    row!("%.2f", "%.2f", "{:.2}", |seed| a = (mixed(seed) % 100_000) as f64 / 100.0);
    row!("%f", "%f", "{:.6}", |seed| a = float(seed));
}
