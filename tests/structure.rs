//! Imports point one way, in both crates.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// For each module, as a path with slashes, the modules beside it that its files name.
type Imports = BTreeMap<String, BTreeSet<String>>;

fn names_after<'t>(text: &'t str, prefix: &'t str) -> impl Iterator<Item = &'t str> {
    let is_other = |it: char| !it.is_ascii_lowercase() && !it.is_ascii_digit() && it != '_';
    text.split(prefix).skip(1).flat_map(move |rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(is_other).collect(),
        None => rest.split(is_other).take(1).collect::<Vec<_>>(),
    })
}

fn collect(folder: &Path, parents: &[&str], imports: &mut Imports) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let module = [parents, &[path.file_stem().unwrap().to_str().unwrap()]].concat();
        if path.is_dir() {
            collect(&path, &module, imports);
        } else if path.extension().unwrap() == "rs" {
            let text = fs::read_to_string(&path).unwrap();
            let in_crate = names_after(&text, "use crate::").map(str::to_owned);
            imports.entry(module[0].into()).or_default().extend(in_crate);
            let beside = names_after(&text, "use super::").map(|it| [parents, &[it]].concat());
            imports.entry(module.join("/")).or_default().extend(beside.map(|it| it.join("/")));
        }
    }
}

#[test]
fn no_module_imports_one_that_imports_it() {
    for sources in ["src", "oxprintf-core/src"] {
        let mut imports = Imports::new();
        collect(&common::root().join(sources), &[], &mut imports);
        assert!(imports["print"].contains("host"), "{imports:?}");
        let is_leaf = |name: &String, all: &Imports| {
            all[name].iter().all(|other| other == name || !all.contains_key(other))
        };
        while let Some(leaf) = imports.keys().find(|name| is_leaf(name, &imports)).cloned() {
            imports.remove(&leaf);
        }
        assert!(imports.is_empty(), "{sources} has a cycle among {imports:?}");
    }
}
