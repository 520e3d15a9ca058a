//! The manual's tables of costs are those of tests/costs.tsv, which `make test-costs` measures.

mod common;

use common::figures::{Table, in_markdown, stated, to_markdown};

#[test]
fn the_manual_has_the_stated_costs() {
    let in_manual = in_markdown(include_str!("../docs/small-targets.md"));
    let is_shown = |table: &Table| in_manual.iter().any(|it| it[0][0] == table[0][0]);
    let shown: Vec<Table> = stated().into_iter().filter(is_shown).collect();
    assert_eq!(shown.len(), 5);
    for table in shown {
        assert!(in_manual.contains(&table), "the manual should have:\n{}", to_markdown(&table));
    }
}
