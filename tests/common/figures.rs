//! Tables of figures, as tests/costs.tsv and the manual have them.

/// The head comes first. A table is known by the first cell of its head.
pub type Table = Vec<Vec<String>>;

pub fn stated() -> Vec<Table> {
    let blocks = include_str!("../costs.tsv").split("\n\n").filter(|block| !block.starts_with('#'));
    let cells = |row: &str| row.split('\t').map(str::to_owned).collect();
    blocks.map(|block| block.lines().map(cells).collect()).collect()
}

pub fn in_markdown(page: &str) -> Vec<Table> {
    let cells =
        |row: &str| row.trim_matches('|').split('|').map(|it| it.trim().to_owned()).collect();
    let table =
        |block: &str| block.lines().filter(|row| !row.starts_with("| ---")).map(cells).collect();
    page.split("\n\n").filter(|block| block.starts_with('|')).map(table).collect()
}

pub fn to_markdown(table: &Table) -> String {
    let mut rows: Vec<_> = table.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    let is_number = |cell: &String| cell.parse::<u64>().is_ok();
    let rule = table[1].iter().map(|cell| if is_number(cell) { " ---: |" } else { " --- |" });
    rows.insert(1, format!("|{}\n", rule.collect::<String>()));
    rows.concat()
}
