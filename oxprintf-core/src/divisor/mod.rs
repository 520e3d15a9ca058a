//! Division of 32 bits by a base, for the small build.
//!
//! Each kind of processor has its own `Divisor`, with `new`, `power_of_two` and `divide`.

#![forbid(unsafe_code)]
#![allow(dead_code, reason = "the fast build leaves division to the compiler")]

#[cfg_attr(divides, path = "instruction.rs")]
#[cfg_attr(not(divides), path = "reciprocal.rs")]
mod processor;

pub use processor::Divisor;

impl Divisor {
    pub const TEN: Self = Self::new(10);
}

#[cfg(test)]
#[path = "reciprocal.rs"]
mod reciprocal;

#[test]
fn a_reciprocal_divides_exactly() {
    use reciprocal::Divisor;
    let powers = [1, 3, 4].map(|bits| (1 << bits, Divisor::power_of_two(bits)));
    for (value, divisor) in [10, 10_000].map(|it| (it, Divisor::new(it))).into_iter().chain(powers)
    {
        let numbers =
            (0..=u32::MAX).step_by(9973).chain(0..70_000).chain(u32::MAX - 70_000..=u32::MAX);
        for number in numbers {
            assert_eq!(
                divisor.divide(number),
                (number / value, number % value),
                "{number} / {value}"
            );
        }
    }
}
