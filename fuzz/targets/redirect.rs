//! Any file is refused or redirected. The change never reaches outside it.

#![no_main]

use oxprintf_redirect::Plan;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(plan) = Plan::new(input, true) else { return };
    let mut output = input.to_vec();
    plan.apply(&mut output);
    assert!(!plan.functions.is_empty() && plan.is_empty() == (output == input));
    assert!(output.len() == input.len() || plan.drops_signature);
    // The tables of a damaged file can overlap, and then it may no longer be read.
    if let Ok(second) = Plan::new(&output, true) {
        second.apply(&mut output);
    }
});
