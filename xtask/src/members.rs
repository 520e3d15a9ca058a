//! Reads packaging/members.txt, and writes the assembly of each member.

use std::collections::BTreeSet;

use crate::archive::MORE_NAMES;

pub struct Member<'t> {
    pub name: &'t str,
    items: Vec<&'t str>,
}

/// Those whose functions are all in `api`.
pub fn members_in<'t>(table: &'t str, api: &BTreeSet<String>) -> Vec<Member<'t>> {
    let mut members: Vec<Member<'_>> = Vec::new();
    for mut words in table.lines().filter(|row| !row.starts_with('#')).map(str::split_whitespace) {
        let Some(name) = words.next() else { continue };
        match members.iter_mut().find(|member| member.name == name) {
            Some(member) => member.items.extend(words),
            None => members.push(Member { name, items: words.collect() }),
        }
    }
    members.retain(|member| member.functions().all(|name| api.contains(name)));
    members
}

/// newlib's form without floats, such as `sniprintf`, if we define it. Its own `viprintf` tells us
/// where stdout is.
pub fn integer_twin(name: &str) -> Option<String> {
    let (start, end) = name.split_once("printf").filter(|_| name != "vprintf")?;
    let place = start.trim_start_matches('_').trim_start_matches('v');
    let has_twin =
        ["", "f", "s", "sn", "as", "asn", "d"].contains(&place) && ["", "_r"].contains(&end);
    has_twin.then(|| format!("{start}iprintf{end}"))
}

impl<'t> Member<'t> {
    /// Those that the main object implements, each as `__ox_NAME`.
    pub fn functions(&self) -> impl Iterator<Item = &'t str> {
        let items = self.items.iter().filter(|item| !item.contains(['=', '+', '?', ':', '@']));
        items.map(|item| item.trim_start_matches('!'))
    }

    /// The name and the assembly of each of its objects. The names that only the index lists get one
    /// that defines nothing, since the linker opens that again each time it searches the archive.
    pub fn objects(&self, target: &str) -> impl Iterator<Item = (String, String)> {
        let (name, own) = (self.name, self.assembly(target));
        let listed: Vec<&str> = self.items.iter().filter_map(|it| it.strip_prefix('?')).collect();
        let opener = (!listed.is_empty()).then(|| {
            let index = format!(".section {MORE_NAMES},\"e\"\n.ascii \"{}\"\n", listed.join(" "));
            (format!("for_{name}.o"), format!(".globl {}\n{index}", mark_of(name)))
        });
        opener.into_iter().chain([(format!("{name}.o"), mark(&mark_of(name)) + &own)])
    }

    fn assembly(&self, target: &str) -> String {
        let each = self.items.iter().map(|&item| match (item.split_at(1), item.split_once('=')) {
            (("+", name), _) => format!(".globl {name}\n"),
            (("@", name), _) => format!(".globl {}\n", mark_of(name)),
            (("?", _), _) => String::new(),
            ((":", name), _) => mark(name),
            (("!", name), _) => jump(target, "globl", name, &format!("__ox_{name}")),
            (_, Some((name, to))) => match to.strip_prefix('&') {
                Some(to) => word(name, to),
                None => jump(target, "weak", name, to),
            },
            _ => {
                let names = [item.to_owned()].into_iter().chain(integer_twin(item));
                names.map(|name| jump(target, "weak", &name, &format!("__ox_{item}"))).collect()
            }
        });
        each.collect()
    }
}

fn mark_of(member: &str) -> String {
    format!("__ox_member_{}", member.replace('-', "_"))
}

fn mark(name: &str) -> String {
    format!(".section .text.{name},\"ax\"\n.globl {name}\n{name}:\n")
}

fn word(name: &str, to: &str) -> String {
    format!(".section .rodata.{name},\"a\"\n.globl {name}\n.balign 8\n{name}: .dc.a {to}\n")
}

/// A function that leaves all arguments as they are.
fn jump(target: &str, binding: &str, name: &str, to: &str) -> String {
    let body = match target.split('-').next().unwrap_or_default() {
        // Its branch is too short.
        "thumbv6m" => {
            format!("push {{r0, r1}}\nldr r0, ={to}\nstr r0, [sp, #4]\npop {{r0, pc}}\n.ltorg")
        }
        processor if processor.starts_with("thumb") => format!("b.w {to}"),
        processor if processor.starts_with("riscv") => format!("tail {to}"),
        _ => format!("b {to}"),
    };
    format!(
        ".section .text.{name},\"ax\"\n.{binding} {name}\n.type {name},%function\n.balign 4\n\
         {name}:\n{body}\n.size {name}, . - {name}\n"
    )
}
