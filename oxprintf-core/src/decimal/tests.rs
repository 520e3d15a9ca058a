//! The digits of either build must be those of a schoolbook expansion.

use std::fmt::{Debug, LowerExp};
use std::str::FromStr;
use std::string::String;
use std::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Decimal, Digits, Precision, Rounder, Rounding, with_digits};
use crate::args::{Float, LongDouble};

pub const MODES: [Rounding; 4] =
    [Rounding::NearestEven, Rounding::NearestAway, Rounding::Up, Rounding::TowardZero];

pub fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: std::env::var("PROPTEST_CASES").map_or(2000, |cases| cases.parse().unwrap()),
        ..ProptestConfig::default()
    }
}

/// The digits without zeros at either end, and the point.
pub fn canonical(Decimal { mut digits, point }: Decimal<impl Digits>) -> (String, i32) {
    let mut all = String::new();
    while let run @ [_, ..] = digits.take(9) {
        all += std::str::from_utf8(run).unwrap();
    }
    let kept = all.trim_matches('0');
    let leading = all.len() - all.trim_start_matches('0').len();
    (kept.into(), if kept.is_empty() { 0 } else { point - leading as i32 })
}

/// Every digit of `value`, and its point. Halving is multiplying by five and moving the point.
fn expansion(value: &Float) -> (Vec<u8>, i32) {
    let text = std::format!("{}", value.significand);
    let mut digits: Vec<u8> = text.bytes().rev().map(|it| it - b'0').collect();
    let (base, mut left) = (if value.exponent < 0 { 5_u64 } else { 2 }, value.exponent.abs());
    while left > 0 {
        let (factor, mut carry) = (base.pow(left.min(24) as u32), 0);
        for digit in &mut digits {
            let product = u64::from(*digit) * factor + carry;
            (*digit, carry) = ((product % 10) as u8, product / 10);
        }
        while carry != 0 {
            digits.push((carry % 10) as u8);
            carry /= 10;
        }
        left -= 24;
    }
    let point = digits.len() as i32 + value.exponent.min(0);
    (digits.iter().rev().map(|it| it + b'0').collect(), point)
}

fn rounded(all: &[u8], point: i32, precision: Precision, mode: Rounding) -> (String, i32) {
    // Zeros in front take a carry, and reach back to the last place that is kept.
    let wanted = precision.count(point);
    let front = 1 + (-wanted).max(0);
    let mut kept = [&b"0".repeat(front as usize), all].concat();
    let dropped = kept.split_off(kept.len().min((front + wanted) as usize));
    let dropped = std::str::from_utf8(&dropped).unwrap().trim_end_matches('0');
    let is_up = match mode {
        Rounding::NearestEven => dropped > "5" || (dropped == "5" && kept.last().unwrap() & 1 != 0),
        Rounding::NearestAway => dropped >= "5",
        Rounding::Up => !dropped.is_empty(),
        Rounding::Down | Rounding::TowardZero => false,
    };
    if is_up {
        kept.truncate(kept.iter().rposition(|&digit| digit != b'9').unwrap() + 1);
        *kept.last_mut().unwrap() += 1;
    }
    canonical(Decimal { digits: &kept[..], point: point + front })
}

fn check(value: Float, precision: Precision) {
    let (all, point) = expansion(&value);
    for mode in MODES {
        let (rounder, mut found) = (Rounder::new(mode, false), None);
        let expected = Some(rounded(&all, point, precision, mode));
        with_digits::<u128>(&value, Some(precision), rounder, |it| found = Some(canonical(it)));
        assert_eq!(found.take(), expected, "{value:?} {precision:?} {mode:?}");
        if value.fraction_bits == 52 {
            with_digits::<u64>(&value, Some(precision), rounder, |it| found = Some(canonical(it)));
            assert_eq!(found, expected, "in 64 bits: {value:?} {precision:?} {mode:?}");
        }
    }
}

/// Rust's own shortest digits are as few, and read back. At a tie it does not choose the even ones.
fn check_shortest<F: LowerExp + FromStr + PartialEq + Debug>(original: F, value: Float) {
    let (rounder, mut found) = (Rounder::new(Rounding::TowardZero, false), None);
    with_digits::<u64>(&value, None, rounder, |it| found = Some(canonical(it)));
    let (digits, point) = found.unwrap();
    let reads_back = |(digits, point): &(String, i32)| {
        std::format!("0.{digits}e{point}").parse().is_ok_and(|it: F| it == original)
    };
    let fewest = std::format!("{original:e}").split('e').next().unwrap().replace('.', "").len();
    assert_eq!(digits.len(), fewest, "{original:e}");
    let (all, exact_point) = expansion(&value);
    let candidates = [Rounding::NearestEven, Rounding::Up]
        .map(|mode| rounded(&all, exact_point, Precision::Significant(fewest as u32), mode));
    assert_eq!(Some((digits, point)), candidates.into_iter().find(reads_back), "{original:e}");
}

fn as_f32(value: f64) -> Float {
    let mut value = Float::from(value);
    value.round_to_f32();
    value
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn shortest_doubles(bits in 1..f64::INFINITY.to_bits(), zeros in 0..53_u32) {
        let value = f64::from_bits(u64::max(bits >> zeros << zeros, 1));
        check_shortest(value, value.into());
    }

    #[test]
    fn shortest_floats(bits in 2..f32::MAX.to_bits(), near in -1..=1_i64) {
        let value = f32::from_bits(bits);
        check_shortest(value, as_f32(value.into()));
        let halfway = f64::from(value).midpoint(value.next_up().into());
        let double = f64::from_bits(halfway.to_bits().wrapping_add_signed(near));
        check_shortest(double as f32, as_f32(double));
    }

    #[test]
    fn any_double(bits in 1..f64::INFINITY.to_bits(), count in 1..=80u32, places in 0..400u32) {
        check(f64::from_bits(bits).into(), Precision::Significant(count));
        check(f64::from_bits(bits).into(), Precision::Places(places));
    }

    #[test]
    fn ties_and_their_neighbours(odd: u32, places in 0..60u32) {
        // An odd number over 2^(places + 1) ends in a five, one place too far.
        let tie = (f64::from(odd | 1) / 2_f64.powi(places as i32 + 1)).to_bits();
        for bits in tie - 1..=tie + 1 {
            check(f64::from_bits(bits).into(), Precision::Places(places));
        }
    }
}

#[test]
fn long_doubles_of_every_scale() {
    for biased in (0..0x7fff_u128).step_by(1171) {
        let bits = biased << 112 | (biased + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c061) >> 16;
        let count = [6, 36, 300][biased as usize % 3];
        check(LongDouble::Binary128(bits).into(), Precision::Significant(count));
    }
}

#[test]
fn doubles_of_every_exponent() {
    for biased in 0..0x7ff_u64 {
        for fraction in [u64::from(biased == 0), (1 << 52) - 1] {
            let precision =
                [Precision::Significant(17), Precision::Places(1100)][biased as usize / 3 % 2];
            check(f64::from_bits(biased << 52 | fraction).into(), precision);
        }
    }
}
