//! The fast digit sources must agree with the big integer, above all on ties and near-ties.

use num_bigint::BigUint;
use proptest::prelude::*;

use super::powers::{
    log2_of_ten_to_the, log10_of_three_quarters_of_two_to_the, log10_of_two_to_the,
};
use super::{Normalized, ascii, exact, medium, short, shortest, with_far_digits};
use crate::args::{Float, LongDouble};
use crate::decimal::tests::{MODES, canonical, config};
use crate::decimal::{Decimal, Precision, Rounder};

/// Checks the sources in every mode, and says whether a fast one answered.
fn compare(value: Float, precision: Precision) -> bool {
    let mut answered = false;
    for mode in MODES {
        let rounder = Rounder::new(mode, false);
        let mut expected = None;
        exact::with_digits(&value, precision, rounder, &mut |it| expected = Some(canonical(it)));
        let mut buffer = [0; medium::BUFFER];
        let short = Normalized::new(&value).and_then(|it| short::digits(it, precision, rounder));
        let spelled = short.map(|it| (std::format!("{:01$}", it.digits, it.count), it.point));
        let from_short = spelled
            .as_ref()
            .map(|(text, point)| Decimal { digits: text.as_bytes(), point: *point });
        let cut = medium::digits(&value, precision, &mut buffer);
        for found in from_short.into_iter().chain(cut.map(|cut| cut.round(&mut buffer, rounder))) {
            assert_eq!(Some(canonical(found)), expected, "{value:?} {precision:?} {mode:?}");
            answered = true;
        }
    }
    answered
}

fn x87(significand: u64, exponent: i32) -> Float {
    let sign_and_exponent = (0x3fff + exponent) as u16;
    LongDouble::X87 { significand: significand | 1 << 63, sign_and_exponent }.into()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn one_product_gives_the_shortest_digits_of_three(bits: u64, zeros in 0..53_u32) {
        let value = f64::from_bits(bits >> zeros << zeros);
        let narrow = f64::from(f32::from_bits(bits as u32 >> (zeros / 2) << (zeros / 2)));
        let mut float = Float::from(narrow);
        float.round_to_f32();
        for (quick, value) in [(shortest::try_double(value), value.into()), (shortest::try_float(narrow), float)] {
            assert!(quick.is_none_or(|it| it == shortest::digits(&value)), "{value:?}");
        }
    }

    #[test]
    fn any_double(bits in 1..f64::INFINITY.to_bits(), count in 1..=64u32, places in 0..400u32) {
        let value = f64::from_bits(bits).into();
        prop_assert!(compare(value, Precision::Significant(count)));
        compare(value, Precision::Places(places));
    }

    #[test]
    fn any_x87(significand: u64, exponent in -900..1000, count in 1..=64u32) {
        prop_assert!(compare(x87(significand, exponent), Precision::Significant(count)));
    }

    #[test]
    fn doubles_next_to_a_decimal_tie(digits: u64, count in 1..=17u32, exponent in -320..290i32) {
        let digits = (digits % 10u64.pow(count)).max(1);
        let tie: f64 = std::format!("{digits}5e{exponent}").parse().unwrap();
        for bits in tie.to_bits() - 1..=tie.to_bits() + 1 {
            let value = f64::from_bits(bits).into();
            prop_assert!(compare(value, Precision::Significant(digits.ilog10() + 1)));
            compare(value, Precision::Places((-exponent - 1).max(0) as u32));
        }
    }

    #[test]
    fn exact_ties_behind_the_point(odd: u64, width in 1..=64u32, places in 0..60u32) {
        // An odd number over 2^(places + 1) ends in a five, one place too far.
        let odd = odd >> (64 - width) | 1;
        let exponent = odd.ilog2() as i32 - places as i32 - 1;
        let significand = odd << odd.leading_zeros();
        for near in [significand - 1, significand, significand.saturating_add(1)] {
            prop_assert!(compare(x87(near, exponent), Precision::Places(places)));
        }
    }

    #[test]
    fn exact_ties_before_the_point(digits in 1..100_000u64, zeros in 0..18u32) {
        let fives = (digits * 10 + 5) * 5u64.pow(zeros);
        let significand = fives << fives.leading_zeros();
        for near in [significand - 1, significand, significand + 1] {
            let value = x87(near, (fives.ilog2() + zeros) as i32);
            prop_assert!(compare(value, Precision::Significant(digits.ilog10() + 1)));
        }
    }

    #[test]
    fn integer_digits(value: u64, shift in 0..64u32) {
        let value = value >> shift;
        let (long, short) = (value % 10u64.pow(16), (value % 10_000) as u32);
        let sixteen = ascii::leading_digits(long, 16).map(u64::to_le_bytes).concat();
        prop_assert_eq!(sixteen, std::format!("{long:016}").into_bytes());
        prop_assert_eq!(ascii::sixteen_digits(long, 16).to_vec(), std::format!("{long:016}").into_bytes());
        let four = ascii::four_digits(short).to_le_bytes();
        prop_assert_eq!(four.to_vec(), std::format!("{short:08}").into_bytes());
    }
}

#[test]
fn long_doubles_of_every_scale() {
    // The stride is under 16 powers of ten, so every entry of the tables meets every other.
    for exponent in (-16_382..=16_383).step_by(47).chain([16_383]) {
        let significand = (exponent as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let count = [6, 21, 64][exponent as usize % 3];
        assert!(compare(x87(significand, exponent), Precision::Significant(count)));
    }
    let least = LongDouble::X87 { significand: 1, sign_and_exponent: 0 };
    assert!(compare(least.into(), Precision::Significant(64)));
}

#[test]
fn many_digits_far_from_one() {
    let bits = |seed: i32| (seed as u128).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
    for exponent in (-16_382..=16_383).step_by(331).filter(|it: &i32| it.abs() > 1400) {
        let quad = ((0x3fff + exponent) as u128) << 112 | bits(exponent) >> 16;
        let least = LongDouble::Binary128(1 + exponent.unsigned_abs() as u128 % 5).into();
        for value in
            [x87(bits(exponent) as u64, exponent), LongDouble::Binary128(quad).into(), least]
        {
            let count = 1 + (bits(exponent) >> 90) as u32 % (exponent.unsigned_abs() / 8);
            let (precision, rounder) =
                (Precision::Significant(count), Rounder::new(MODES[0], false));
            let (mut found, mut expected) = (None, None);
            assert!(super::far::scale(&value, precision).is_some_and(|point| {
                with_far_digits(&value, point, precision, rounder, &mut |it| {
                    found = Some(canonical(it))
                })
            }));
            exact::with_digits(&value, precision, rounder, &mut |it| {
                expected = Some(canonical(it))
            });
            assert_eq!(found, expected, "{value:?} {count}");
        }
    }
}

#[test]
fn powers_of_ten_and_their_neighbours() {
    for exponent in -323..=308 {
        let bits = std::format!("1e{exponent}").parse::<f64>().unwrap().to_bits();
        for value in (bits - 1..=bits + 1).map(f64::from_bits) {
            for count in [1, 6, 15, 16, 17, 18, 19, 41, 64] {
                assert!(compare(value.into(), Precision::Significant(count)));
            }
        }
    }
}

#[test]
fn digit_counts_at_every_boundary() {
    let edges = (0..20).map(|it| 10u64.pow(it)).chain((0..64).map(|it| 1 << it));
    for value in edges.flat_map(|edge| [edge - 1, edge]).chain([u64::MAX]) {
        assert_eq!(ascii::digit_count(value), std::format!("{value}").len());
    }
}

#[test]
fn logarithms_are_exact_for_every_float() {
    for power in -5200..=5200 {
        let expected = (f64::from(power) * core::f64::consts::LOG2_10).floor() as i32;
        assert_eq!(log2_of_ten_to_the(power), expected);
    }
    for power in -16_600..=16_600 {
        let expected = (f64::from(power) * core::f64::consts::LOG10_2).floor() as i32;
        assert_eq!(log10_of_two_to_the(power), expected);
    }
    for power in -1100..=1100 {
        let expected = (f64::from(power) * core::f64::consts::LOG10_2 + 0.75_f64.log10()).floor();
        assert_eq!(log10_of_three_quarters_of_two_to_the(power), expected as i32);
    }
}

/// The multiples of a fraction that come nearest to an integer are those by the denominators of its
/// convergents. If they keep their distance, every smaller multiple does.
#[test]
fn no_product_of_the_shortest_digits_is_too_close_to_call() {
    const QUARTERS: u128 = 1 << 55;
    for (exponent, below) in (-1074..=971).flat_map(|it| [(it, 1), (it, 2)]) {
        let (power, scale) = shortest::scale_for(exponent, below).unwrap();
        assert!((1..64).contains(&scale.shift));
        // Each quarter of a significand gives this many halves.
        let (twos, part) =
            (exponent - 1 + power, |base: u32, it: i32| BigUint::from(base).pow(it.max(0) as u32));
        let (numerator, denominator) =
            (part(2, twos) * part(5, power), part(2, -twos) * part(5, -power));
        let (mut earlier, mut multiple) = (BigUint::ZERO, BigUint::from(1_u8));
        let (mut greater, mut distance) = (denominator.clone(), numerator % &denominator);
        while multiple <= QUARTERS.into() && distance != BigUint::ZERO {
            // The distance is at least two units of a product's middle word.
            assert!(&distance << (63 + scale.shift) >= denominator, "2^{exponent} {below}");
            let next = &greater / &distance * &multiple + earlier;
            (earlier, multiple) = (multiple, next);
            (distance, greater) = (greater % &distance, distance);
        }
    }
}
