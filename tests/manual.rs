//! The manual's tables of costs are those of tests/costs.tsv, which `make test-costs` measures.

mod common;

use common::figures::{in_markdown, stated, to_markdown};

#[test]
fn the_manual_has_the_stated_costs() {
    let pages = [include_str!("../docs/performance.md"), include_str!("../docs/small-targets.md")];
    let in_manual = pages.map(in_markdown).concat();
    assert!(!stated().is_empty());
    for table in stated() {
        assert!(in_manual.contains(&table), "the manual should have:\n{}", to_markdown(&table));
    }
}
