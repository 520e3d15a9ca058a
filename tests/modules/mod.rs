//! Finds which files of a crate use which others. It reads tokens, so it sees the code of every
//! platform and build at once, and the bodies of macros.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

const DEFINERS: [&str; 8] = ["const", "enum", "fn", "static", "struct", "trait", "type", "union"];

type Segments = Vec<String>;

#[derive(Default)]
struct Module {
    file: PathBuf,
    parent: usize,
    children: Vec<(String, usize)>,
    /// The name that each `use` brings in, which may be `*`, and its path.
    imports: Vec<(String, Segments)>,
    defined: Vec<String>,
    /// Every path in the module.
    paths: Vec<Segments>,
}

/// The root comes first.
struct Crate(Vec<Module>);

/// Each file, with each file that defines something that it names.
pub fn uses_in(root: &Path) -> Vec<(PathBuf, PathBuf)> {
    let mut all = Crate(Vec::new());
    all.add(root, 0, tokens_of(root));
    let mut uses = Vec::new();
    for (index, module) in all.0.iter().enumerate() {
        let used = module.paths.iter().flat_map(|path| all.resolve(index, path, false, 0));
        uses.extend(used.map(|it| (module.file.clone(), all.0[it].file.clone())));
    }
    uses
}

fn tokens_of(file: &Path) -> TokenStream {
    fs::read_to_string(file).unwrap_or_else(|error| panic!("{file:?}: {error}")).parse().unwrap()
}

fn word(tokens: &[TokenTree], at: usize) -> String {
    match tokens.get(at) {
        None | Some(TokenTree::Group(_)) => String::new(),
        Some(token) => token.to_string(),
    }
}

/// Reads the path at `*at`, which branches at braces. Gives each branch, and the name it imports.
fn read_path(tokens: &[TokenTree], at: &mut usize, mut path: Segments) -> Vec<(String, Segments)> {
    loop {
        *at += 1;
        if let Some(TokenTree::Group(list)) = tokens.get(*at - 1) {
            let list: Vec<_> = list.stream().into_iter().collect();
            let branches = list.split(|it| it.to_string() == ",").filter(|it| !it.is_empty());
            return branches.flat_map(|it| read_path(it, &mut 0, path.clone())).collect();
        }
        path.extend(Some(word(tokens, *at - 1)).filter(|it| it != "self"));
        if word(tokens, *at) != ":" || word(tokens, *at + 1) != ":" {
            let alias = (word(tokens, *at) == "as").then(|| word(tokens, *at + 1));
            return vec![(alias.or(path.last().cloned()).unwrap_or_default(), path)];
        }
        *at += 2;
    }
}

impl Crate {
    fn add(&mut self, file: &Path, parent: usize, tokens: TokenStream) -> usize {
        let index = self.0.len();
        self.0.push(Module { file: file.into(), parent, ..Module::default() });
        self.scan(index, tokens);
        index
    }

    fn scan(&mut self, module: usize, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let (this, next) = (word(&tokens, at), word(&tokens, at + 1));
            at += 1;
            match token {
                TokenTree::Group(group) => self.scan(module, group.stream()),
                // A module that a macro names, as in `mod $name`, counts as part of this one.
                _ if this == "mod" && next != "$" => {
                    self.add_child(module, &next, tokens.get(at + 1));
                    at += 2;
                }
                _ if this == "use" => {
                    let imports = read_path(&tokens, &mut at, Vec::new());
                    self.0[module].paths.extend(imports.iter().map(|it| it.1.clone()));
                    self.0[module].imports.extend(imports);
                }
                _ if DEFINERS.contains(&&*this) => self.0[module].defined.push(next),
                TokenTree::Ident(_) if next == ":" && word(&tokens, at + 1) == ":" => {
                    at -= 1;
                    let paths = read_path(&tokens, &mut at, Vec::new());
                    self.0[module].paths.extend(paths.into_iter().map(|it| it.1));
                }
                _ => {}
            }
        }
    }

    fn add_child(&mut self, parent: usize, name: &str, body: Option<&TokenTree>) {
        let own_file = self.0[parent].file.clone();
        let child = if let Some(TokenTree::Group(body)) = body {
            self.add(&own_file, parent, body.stream())
        } else {
            let plain = own_file.with_file_name(format!("{name}.rs"));
            let file = if plain.exists() { plain } else { plain.with_extension("").join("mod.rs") };
            self.add(&file, parent, tokens_of(&file))
        };
        self.0[parent].children.push((name.into(), child));
    }

    /// The modules that define what `path` names in `module`, through any re-exports.
    fn resolve(&self, module: usize, path: &[String], is_inside: bool, depth: usize) -> Vec<usize> {
        let Some((name, rest)) = path.split_first().filter(|it| it.0 != "*") else {
            return vec![module];
        };
        let here = &self.0[module];
        let enter = |other: usize| self.resolve(other, rest, true, depth);
        let follow = |import: &[String], rest: &[String]| match depth {
            // A name from another crate can seem to import itself.
            8.. => Vec::new(),
            _ => self.resolve(module, &[import, rest].concat(), false, depth + 1),
        };
        let mut found = match &**name {
            "crate" => return enter(0),
            "super" => return enter(here.parent),
            _ if here.defined.contains(name) => vec![module],
            _ => Vec::new(),
        };
        found.extend(here.children.iter().filter(|it| it.0 == *name).flat_map(|it| enter(it.1)));
        for (imported, import) in &here.imports {
            if imported == name && import[0] != *name {
                found.extend(follow(import, rest));
            } else if imported == "*" && is_inside {
                found.extend(follow(&import[..import.len() - 1], path));
            }
        }
        found
    }
}
