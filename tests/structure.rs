//! Imports point one way, in both crates: no file or folder uses one beside it that uses it.

mod common;
mod modules;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// For each file and folder, those in the same folder that it uses.
type Graph = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

fn graph_of(sources: &Path) -> Graph {
    let mut graph = Graph::new();
    let uses = modules::uses_in(&sources.join("lib.rs"));
    // Unit tests may use anything, and nothing uses them.
    for (user, used) in uses.into_iter().filter(|it| !it.0.ends_with("tests.rs")) {
        let [user, used] = [&user, &used].map(|it| it.strip_prefix(sources).unwrap());
        // A use across folders counts where the two paths part.
        let shared = user.iter().zip(used).take_while(|(a, b)| a == b).count();
        let [user, used] = [user, used].map(|it| it.iter().take(shared + 1).collect::<PathBuf>());
        if user != used {
            graph.entry(user).or_default().insert(used);
        }
    }
    graph
}

/// The files and folders from which the uses lead back to themselves.
fn in_cycles(graph: &Graph) -> Vec<&str> {
    let leads_back = |start: &PathBuf| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![start]);
        while let Some(next) = open.pop() {
            open.extend(graph.get(next).into_iter().flatten().filter(|&it| seen.insert(it)));
        }
        seen.contains(start)
    };
    graph.keys().filter(|it| leads_back(it)).map(|it| it.to_str().unwrap()).collect()
}

#[test]
fn neither_crate_has_a_cycle() {
    for (sources, user, used) in
        [("oxprintf-exports/src", "exports", "call.rs"), ("oxprintf-core/src", "engine", "parse")]
    {
        let graph = graph_of(&common::root().join(sources));
        assert!(graph[Path::new(user)].contains(Path::new(used)), "{graph:?}");
        let cycles = in_cycles(&graph);
        let uses: Vec<_> = cycles.iter().map(|it| (it, &graph[Path::new(it)])).collect();
        assert!(cycles.is_empty(), "{sources} has a cycle among {uses:#?}");
    }
}

#[test]
fn a_planted_cycle_is_found_however_it_is_spelled() {
    const FILES: [(&str, &str); 5] = [
        ("lib.rs", "mod low; mod top; pub use top::Top;"),
        ("top.rs", "use crate::low::One; pub struct Top;"),
        (
            "low/mod.rs",
            "cfg_select! { a => { mod fast; use fast as build; } } mod one; pub use build::*;",
        ),
        ("low/fast.rs", "pub use super::one::One; pub fn fast() {}"),
        ("low/one.rs", "pub struct One;"),
    ];
    let cycles_with = |planted: &str| {
        let sources = common::scratch("planted_cycle");
        fs::create_dir(sources.join("low")).unwrap();
        for (name, text) in FILES {
            let extra = if name == "low/one.rs" { planted } else { "" };
            fs::write(sources.join(name), format!("{text} {extra}")).unwrap();
        }
        in_cycles(&graph_of(&sources)).join(" ")
    };
    assert_eq!(cycles_with("/// Not a use of [`crate::top`].\nuse core::fmt;"), "");
    for planted in [
        "use crate::top::Top;",
        "use crate::{top::{self as there, Top as Other}};",
        "use super::super::top::*;",
        "fn f(_: crate::Top) {}",
        "use crate::top as other; fn f() { g::<other::Top>() }",
        "macro_rules! m { () => { $crate::top::Top } }",
        "mod inner { use super::super::super::Top; }",
    ] {
        assert_eq!(cycles_with(planted), "low top.rs", "{planted}");
    }
    for planted in ["use super::build::fast;", "fn f() { crate::low::fast() }"] {
        assert_eq!(cycles_with(planted), "low/fast.rs low/one.rs", "{planted}");
    }
}
